"""The public way to make a CRS from one of the plugin's projections."""

from .crs.own_projections import crs_of

__all__ = ["crs_of"]
