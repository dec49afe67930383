"""The families of projections that can be designed, one to a module. A new module here is found by itself."""

from ...catalogue import import_modules

import_modules(__name__)
