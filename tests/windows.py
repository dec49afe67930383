"""A second copy of the plugin, whose numpy counts as numpy 1 does on Windows.

There `int` as a type of array is C's long, of 32 bits. So are the arrays made from Python's integers, and the sums of
flags. Indices from argsort, nonzero, searchsorted and bincount have 64 bits, as everywhere. An array's methods cannot
be patched, so the source is rewritten as it is imported.
"""

import ast
import importlib
import importlib.machinery
import importlib.util
import operator
import sys
import types

import numpy as np

from tools import ROOT

PACKAGE = "projection_lab_windows"
#: The file and line of each product, power or shift that has been taken in 32 bits.
narrow_products = set()

_LONG = np.iinfo(np.int32)
_TAKE_A_TYPE = {"array", "asarray", "arange", "astype", "empty", "frombuffer", "fromiter", "full", "ones", "zeros"}
_CHOOSE_A_TYPE = ("array", "asarray", "arange", "atleast_1d", "full", "where")
_ACCUMULATE = ("sum", "cumsum", "prod", "cumprod")
_PRODUCTS = {ast.Mult: "mul", ast.Pow: "pow", ast.LShift: "lshift"}


def _has_64_bits(value):
    if isinstance(value, (list, tuple)):
        return any(map(_has_64_bits, value))
    return value is np.int64 or getattr(value, "dtype", None) == np.int64


def _choosing(function):
    def chosen(*arguments, **options):
        result = function(*arguments, **options)
        values = arguments[1:] if function is np.full else arguments  # a shape has no say in the type
        if not _has_64_bits(result) or _has_64_bits([*values, *options.values()]):
            return result
        fits = _LONG.min <= result.min(initial=0) and result.max(initial=0) <= _LONG.max
        return result.astype(np.int32) if fits else result

    return chosen


def _accumulating(function):
    def accumulated(values, *arguments, **options):
        kind = numpy.asarray(values).dtype
        if kind.kind in "bi" and kind.itemsize <= 4:
            options.setdefault("dtype", np.int32)
        return function(values, *arguments, **options)

    return accumulated


numpy = types.ModuleType("numpy")
numpy.__getattr__ = lambda name: getattr(np, name)
numpy.int_ = np.int32
vars(numpy).update({name: _choosing(getattr(np, name)) for name in _CHOOSE_A_TYPE})
vars(numpy).update({name: _accumulating(getattr(np, name)) for name in _ACCUMULATE})


def product(name, one, other, place):
    if (
        any(getattr(each, "dtype", None) == np.int32 for each in (one, other))
        and np.result_type(one, other) == np.int32
    ):
        narrow_products.add(place)
        # A mesh with wrapped keys goes on to fill the memory, so the run stops here.
        if np.any(np.abs(getattr(operator, name)(np.array(one, np.int64), other)) > _LONG.max):
            raise OverflowError(place)
    return getattr(operator, name)(one, other)


def _expression(text):
    return ast.parse(text, mode="eval").body


class _Rewriter(ast.NodeTransformer):
    def __init__(self, file):
        self._file = file

    def visit_Import(self, node):
        is_numpy = [(each.name, each.asname) for each in node.names] == [("numpy", "np")]
        return ast.parse("np = _windows.numpy").body[0] if is_numpy else node

    def visit_Call(self, node):
        self.generic_visit(node)
        name = getattr(node.func, "attr", None)
        if name in _ACCUMULATE and getattr(node.func.value, "id", None) not in ("np", "math"):
            node.func, node.args = _expression(f"_windows.numpy.{name}"), [node.func.value, *node.args]
        typed = [each.value for each in node.keywords if each.arg == "dtype"]
        for each in [*typed, *(node.args if name in _TAKE_A_TYPE else [])]:
            if getattr(each, "id", None) == "int":
                each.id = "_long"
        return node

    def visit_BinOp(self, node):
        self.generic_visit(node)
        return self._watched("", node, node.left, node.right) if type(node.op) in _PRODUCTS else node

    def visit_AugAssign(self, node):
        self.generic_visit(node)
        if type(node.op) not in _PRODUCTS:
            return node
        value = self._watched("i", node, _expression(ast.unparse(node.target)), node.value)
        return ast.copy_location(ast.Assign([node.target], value), node)

    def _watched(self, prefix, node, one, other):
        name, place = ast.Constant(prefix + _PRODUCTS[type(node.op)]), ast.Constant(f"{self._file}:{node.lineno}")
        return ast.copy_location(ast.Call(_expression("_windows.product"), [name, one, other, place], []), node)


def rewritten(source, path, names):
    """Runs `source` among `names`."""
    tree = ast.fix_missing_locations(_Rewriter(path).visit(ast.parse(source)))
    names.update(_windows=sys.modules[__name__], _long=np.int32)
    exec(compile(tree, path, "exec"), names)
    return names


class _Importer(importlib.machinery.SourceFileLoader):
    @classmethod
    def find_spec(cls, name, *_):
        package, *parts = name.split(".")
        if package != PACKAGE:
            return None
        path = ROOT.joinpath(*parts)
        path = str(path / "__init__.py" if path.is_dir() else path.with_suffix(".py"))
        return importlib.util.spec_from_file_location(name, path, loader=cls(name, path))

    def exec_module(self, module):
        rewritten(self.get_source(self.name), self.path, vars(module))


sys.meta_path.insert(0, _Importer)


def module(name):
    return importlib.import_module(f"{PACKAGE}.{name}")
