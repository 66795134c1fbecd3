"""Materials and sections that many tests use."""

import ferrolith as fl
from ferrolith import laws, shapes

CONCRETE = laws.ParabolaRectangle(fc=20, eps_c=0.002, eps_cu=0.0035)
STEEL = laws.ElasticPlastic(E=200e3, fy=435, eps_u=0.045)
# C25/30 of DBN V.2.6-98.
A = (2.7404, -2.7649, 1.3416, -0.35004, 0.03295)
POLYNOMIAL = laws.Polynomial(fc=17, eps_c=0.00169, eps_cu=0.00328, a=A)
L_POINTS = [(0, 0), (400, 0), (400, 150), (150, 150), (150, 600), (0, 600)]


def beam(concrete=CONCRETE, bottom=1257.0, top=0.0, steel=STEEL, b=300, h=500, **options):
    bars = [fl.Bar(z=50, area=bottom, law=steel), fl.Bar(z=h - 50, area=top, law=steel)]
    return fl.Section([fl.Region(shapes.rectangle(b=b, h=h), concrete)], bars, **options)


def column(concrete=CONCRETE, area=314.0):
    bars = [fl.Bar(y=y, z=z, area=area, law=STEEL) for y in (-150, 150) for z in (50, 350)]
    return fl.Section([fl.Region(shapes.rectangle(b=400, h=400), concrete)], bars)


def l_section(concrete=CONCRETE):
    bars = [fl.Bar(y=y, z=z, area=400, law=STEEL) for y, z in ((40, 40), (360, 40), (60, 560))]
    return fl.Section([fl.Region(shapes.polygon(L_POINTS), concrete)], bars)


def prestressed(concrete=CONCRETE, area=600.0, z=100):
    strand = laws.ElasticPlastic(E=195e3, fy=1400, fu=1600, eps_u=0.03)
    bars = [fl.Bar(z=z, area=area, law=strand, prestrain=0.005), fl.Bar(z=560, area=226, law=STEEL)]
    return fl.Section([fl.Region(shapes.rectangle(b=300, h=600), concrete)], bars)
