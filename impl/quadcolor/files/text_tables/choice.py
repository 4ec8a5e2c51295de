"""What the rules for reading a table go by, and what they have found so far."""

from dataclasses import dataclass
from functools import cached_property

from quadcolor.files.text_tables.causes import Misfits, misfits_of
from quadcolor.files.text_tables.offers import Reread
from quadcolor.files.text_tables.trials import Trial


@dataclass(frozen=True)
class Choice:
    """The readings to choose from, and what is known of the file."""

    trials: list[Trial]  # one for each reading that the names allow, the plainest first
    format: str | None  # the user's own, if any
    has_header: bool
    reread: Reread | None  # None in the trial of an option, whose refusal nobody sees

    @property
    def first(self) -> Trial:
        """The plainest reading. If the header has level,x,y, it is that."""
        return self.trials[0]

    @property
    def names_squares(self) -> bool:
        """Whether the header has level,x,y. A z, which may be a height, does not count."""
        return self.first.reading.counts_squares and not self.first.takes_z_for_the_level

    @property
    def has_valid_squares(self) -> bool:
        """Whether the plainest reading is one of squares or tiles, and nothing is wrong with it."""
        return self.first.reading.counts_squares and not self.first.objection and self.first.fits

    @property
    def is_open(self) -> bool:
        """Whether nothing but the names of the columns says what they are."""
        return self.has_header and self.format is None and "root_x" not in self.first.reading.roles

    @property
    def contenders(self) -> list[Trial]:
        """The readings that can be taken. Beside valid squares, no other use of a level can."""
        if not self.has_valid_squares:
            return self.trials
        return [self.first, *(t for t in self.trials[1:] if "level" not in t.reading.roles)]

    @cached_property
    def misfits(self) -> Misfits:
        """The rows that are no squares under the plainest reading."""
        return misfits_of(self.first)


@dataclass(frozen=True)
class Standing:
    """How the readings that fit have fared."""

    sound: list[Trial]  # those that are not cut off
    cut_off: list[Trial]
    best: list[Trial]  # the heaviest of the sound ones

    @property
    def fitting(self) -> list[Trial]:
        """All the readings that give a mesh."""
        return self.sound + self.cut_off
