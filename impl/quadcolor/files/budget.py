"""One budget for one read: all that a file claims to hold must fit the size of that file.

Libraries allocate what a header claims before they read the data. So each reader first charges
every claim of the whole file here, in the bytes that it would take once unpacked.
"""

from quadcolor.errors import InputError

MOST_COMPRESSION = 1000  # bytes of data for each byte of a file, which is the most that zlib gives
IMAGE_POINTS = 5_000_000  # an image lists no points, so it may have so many however short it is

# The charge for one of each of these, in bytes.
POINT_OR_CELL = 64
FIELD = 20  # of a table whose rows have to be filled up
COLUMN = 256
PIECE = 20_000
REPEATED_BYTE = 100  # of a piece that is named again


class Budget:
    """What is left for a file of `size` bytes to claim."""

    def __init__(self, size: int) -> None:
        self.size = size
        self._bytes_left = MOST_COMPRESSION * size
        self._image_points_left = IMAGE_POINTS
        self._room_for_data = 0

    def charge(self, unpacked_bytes: int, things: str) -> None:
        """Refuse the file if this claim, with those before it, is more than it can live up to."""
        self._bytes_left -= unpacked_bytes
        if self._bytes_left < 0:
            raise InputError(
                f"it claims more {things} than its {self.size:,} bytes can hold; the limit for a "
                f"whole file is {MOST_COMPRESSION:,} times its size"
            )

    def charge_image(self, points: int, each_extra_point: int) -> None:
        """Charge for a grid that lists no points. Those within the allowance are free."""
        free = min(points, self._image_points_left)
        self._image_points_left -= free
        self._bytes_left -= each_extra_point * (points - free)
        if self._bytes_left < 0:
            raise InputError(
                f"it claims more points than its {self.size:,} bytes can hold; the limit for all "
                f"the images of a file is {IMAGE_POINTS:,}, beyond what its size accounts for"
            )

    def allow_data(self, unpacked_bytes: int) -> None:
        """Add room for the data of cells that the file has been found to have."""
        self._room_for_data += unpacked_bytes

    def charge_data(self, unpacked_bytes: int) -> None:
        """Charge for the values of an array. They go first into the room that was allowed."""
        free = min(unpacked_bytes, self._room_for_data)
        self._room_for_data -= free
        self.charge(unpacked_bytes - free, "values")
