"""Python's CSV reader, with no limit on the length of a field. A carried polygon can be long.

`csv.field_size_limit` would change the limit for the whole process. But each instance of the module
beneath `csv` has a limit of its own, so a private one is loaded here.
"""

import _csv
from importlib.util import module_from_spec

assert _csv.__spec__
assert _csv.__spec__.loader
_private = module_from_spec(_csv.__spec__)
_csv.__spec__.loader.exec_module(_private)
_private.field_size_limit(2**31 - 1)

reader = _private.reader
Error: type[Exception] = _private.Error
