"""A plugin for mypy, with what PyQt does and its stubs do not say."""

from __future__ import annotations

from typing import Any

from mypy.nodes import ARG_STAR2, TypeInfo
from mypy.plugin import Plugin
from mypy.types import AnyType, CallableType, Instance, Type, TypeOfAny, get_proper_type

_ANY = AnyType(TypeOfAny.special_form)
_DOWNCAST = (
    "QLayout",
    "QWidget",
    "QObject",
    "QAbstractItemModel",
)  # PyQt hands these over as the subclass that they really are


class PyQtRules(Plugin):
    def get_function_signature_hook(self, fullname: str) -> Any:
        found = self.lookup_fully_qualified(fullname) if fullname.startswith("PyQt6.") else None
        return _with_properties if found and isinstance(found.node, TypeInfo) else None

    def get_method_signature_hook(self, fullname: str) -> Any:
        if fullname == "PyQt6.QtCore.QTranslator.translate":
            return _with_bytes
        return _downcast if fullname.startswith("PyQt6.") else None


def _with_properties(context: Any) -> CallableType:
    """A constructor takes any of its class's properties and signals by name."""
    signature = context.default_signature
    names = [name for name in context.context.arg_names if name and name not in signature.arg_names]
    kind = get_proper_type(signature.ret_type).type
    if not names or not all(kind.get(f"set{name[0].upper()}{name[1:]}") or kind.get(name) for name in names):
        return signature
    return signature.copy_modified(
        arg_types=[*signature.arg_types, _ANY],
        arg_kinds=[*signature.arg_kinds, ARG_STAR2],
        arg_names=[*signature.arg_names, None],
    )


def _with_bytes(context: Any) -> CallableType:
    """Text that is not ASCII must be given as bytes."""
    signature = context.default_signature
    return signature.copy_modified(arg_types=[_ANY, _ANY, *signature.arg_types[2:]])


def _downcast(context: Any) -> CallableType:
    signature = context.default_signature
    return signature.copy_modified(ret_type=_ANY) if _is_base_class(signature.ret_type) else signature


def _is_base_class(kind: Type) -> bool:
    options = getattr(get_proper_type(kind), "items", [kind])
    return any(isinstance(each, Instance) and each.type.name in _DOWNCAST for each in options)


def plugin(_version: str) -> type[Plugin]:
    return PyQtRules
