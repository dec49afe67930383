from typing import Any

utils: Any
