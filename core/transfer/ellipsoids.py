"""The ellipsoids that `transfer` offers."""

from ..ellipsoid import BESSEL, WGS84, Ellipsoid

#: The list is in the order of the ELLIPSOID enum. "Elznic" marks the paper's figures, which are not always PROJ's.
ELLIPSOIDS = (
    Ellipsoid(6378388.0, 297.0, "Hayford 1910"),
    BESSEL,
    Ellipsoid(6378245.0, 298.3, "Krasovsky 1940"),
    Ellipsoid(6378137.0, 298.257222101, "GRS 1980"),
    WGS84,
    Ellipsoid(6377542.178, 299.325, "Airy 1830 (Elznic)"),
    Ellipsoid(6378249.2, 293.466, "Clarke 1880 I (Elznic)"),
    Ellipsoid(6378253.0, 293.46, "Clarke 1880 II (Elznic)"),
    Ellipsoid(6377104.43, 300.0, "Danish (Elznic)"),
    Ellipsoid(6376985.0, 308.647, "Delambre 1806 (Elznic)"),
    Ellipsoid(6376950.4, 309.65, "Dutch (Elznic)"),
    Ellipsoid(6376523.3, 308.64, "Plessis (Elznic)"),
    Ellipsoid(6376804.38, 302.02, "Schmidt (Elznic)"),
    Ellipsoid(6378298.3, 294.73, "Struve 1860 (Elznic)"),
    Ellipsoid(6376797.0, 304.25, "Svanberg (Elznic)"),
)
