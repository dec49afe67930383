"""The names that the design algorithm still imports from here."""

from ...core.gis.export.method_parameters import parameter_lines, parameters_of

__all__ = ["parameter_lines", "parameters_of"]
