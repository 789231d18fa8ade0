"""Writes small STEP and IGES files from their definitions, with no CAD library."""

import itertools
from collections.abc import Sequence

Vector = Sequence[float]
Z, X = (0, 0, 1), (1, 0, 0)


def reals(numbers: Vector) -> str:
    return "(" + ",".join(f"{number:.16E}" for number in numbers) + ")"


def listed(items: Sequence[str]) -> str:
    return "(" + ",".join(items) + ")"


def flag(value: bool) -> str:
    return ".T." if value else ".F."


class Step:
    """Each method adds entities, and returns the name of the last."""

    def __init__(self, unit: str = "mm") -> None:
        self.entities: list[str] = []
        prefix = "$" if unit == "m" else ".MILLI."
        length = self.add(f"(LENGTH_UNIT() NAMED_UNIT(*) SI_UNIT({prefix},.METRE.))")
        if unit == "inch":
            measure = self.add(f"LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(25.4),{length})")
            exponents = self.add("DIMENSIONAL_EXPONENTS(1.,0.,0.,0.,0.,0.,0.)")
            length = self.add(
                f"(CONVERSION_BASED_UNIT('INCH',{measure}) LENGTH_UNIT() NAMED_UNIT({exponents}))"
            )
        angle = self.add("(NAMED_UNIT(*) PLANE_ANGLE_UNIT() SI_UNIT($,.RADIAN.))")
        self.context = self.add(
            "(GEOMETRIC_REPRESENTATION_CONTEXT(3) GLOBAL_UNIT_ASSIGNED_CONTEXT"
            f"(({length},{angle})) REPRESENTATION_CONTEXT('',''))"
        )
        self.application = self.add("APPLICATION_CONTEXT('design')")
        self.origin = self.frame()
        self.shapes: dict[str, str] = {}

    def add(self, entity: str) -> str:
        self.entities.append(entity)
        return f"#{len(self.entities)}"

    def text(self, schema: str = "AUTOMOTIVE_DESIGN") -> str:
        header = "FILE_DESCRIPTION((''),'2;1');\nFILE_NAME('','',(''),(''),'','','');"
        data = [f"#{number}={entity};" for number, entity in enumerate(self.entities, 1)]
        start = ["ISO-10303-21;", "HEADER;", header, f"FILE_SCHEMA(('{schema}'));", "ENDSEC;"]
        return "\n".join([*start, "DATA;", *data, "ENDSEC;", "END-ISO-10303-21;", ""])

    def point(self, place: Vector) -> str:
        return self.add(f"CARTESIAN_POINT('',{reals(place)})")

    def direction(self, way: Vector | None) -> str:
        return self.add(f"DIRECTION('',{reals(way)})") if way else "$"

    def frame(self, at: Vector = (0, 0, 0), z: Vector | None = Z, x: Vector | None = X) -> str:
        axes = f"{self.direction(z)},{self.direction(x)}"
        return self.add(f"AXIS2_PLACEMENT_3D('',{self.point(at)},{axes})")

    def surface(self, kind: str, *sizes: float, frame: str = "") -> str:
        arguments = [frame or self.origin, *(f"{size:.16E}" for size in sizes)]
        return self.add(f"{kind}('',{','.join(arguments)})")

    def vertex(self, place: Vector) -> str:
        return self.add(f"VERTEX_POINT('',{self.point(place)})")

    def edge(self, curve: str, start: str, end: str) -> str:
        return self.add(f"EDGE_CURVE('',{start},{end},{curve},.T.)")

    def ring(self, radius: float, z: float) -> str:
        """A whole circle, anticlockwise round the z axis."""
        vertex = self.vertex((radius, 0, z))
        circle = self.surface("CIRCLE", radius, frame=self.frame((0, 0, z)))
        return self.edge(circle, vertex, vertex)

    def line(self, start: Vector, end: Vector) -> str:
        way = self.direction([b - a for a, b in zip(start, end)])
        vector = self.add(f"VECTOR('',{way},1.)")
        return self.add(f"LINE('',{self.point(start)},{vector})")

    def loop(self, *sides: tuple[str, bool]) -> str:
        edges = [self.add(f"ORIENTED_EDGE('',*,*,{edge},{flag(way)})") for edge, way in sides]
        return self.add(f"EDGE_LOOP('',{listed(edges)})")

    def face(self, surface: str, *loops: str, outward: bool = True) -> str:
        bounds = [self.add(f"FACE_BOUND('',{loop},.T.)") for loop in loops]
        return self.add(f"ADVANCED_FACE('',{listed(bounds)},{surface},{flag(outward)})")

    def disc(self, ring: str, z: float, upward: bool) -> str:
        plane = self.surface("PLANE", frame=self.frame((0, 0, z)))
        return self.face(plane, self.loop((ring, upward)), outward=upward)

    def solid(self, *faces: str) -> str:
        shell = self.add(f"CLOSED_SHELL('',{listed(faces)})")
        return self.add(f"MANIFOLD_SOLID_BREP('',{shell})")

    def can(self, radius: float = 1, height: float = 2) -> str:
        """Its wall has no seam."""
        low, high = self.ring(radius, 0), self.ring(radius, height)
        wall = self.surface("CYLINDRICAL_SURFACE", radius)
        side = self.face(wall, self.loop((low, True)), self.loop((high, False)))
        return self.solid(side, self.disc(low, 0, False), self.disc(high, height, True))

    def spline_patch(self, rows: Sequence[Sequence[Vector]]) -> str:
        """One Bézier piece, with u from row to row."""
        points = listed([listed([self.point(place) for place in row]) for row in rows])
        m, n = len(rows), len(rows[0])
        return self.add(
            f"B_SPLINE_SURFACE_WITH_KNOTS('',{m - 1},{n - 1},{points},.UNSPECIFIED.,.F.,.F.,.F.,"
            f"({m},{m}),({n},{n}),(0.,1.),(0.,1.),.UNSPECIFIED.)"
        )

    def paint(self, item: str, colour: Vector) -> str:
        style = self.add(f"COLOUR_RGB('',{reals(colour)[1:-1]})")
        for wrapper in (
            "FILL_AREA_STYLE_COLOUR('',{})",
            "FILL_AREA_STYLE('',({}))",
            "SURFACE_STYLE_FILL_AREA({})",
            "SURFACE_SIDE_STYLE('',({}))",
            "SURFACE_STYLE_USAGE(.BOTH.,{})",
            "PRESENTATION_STYLE_ASSIGNMENT(({}))",
            f"STYLED_ITEM('',({{}}),{item})",
            f"MECHANICAL_DESIGN_GEOMETRIC_PRESENTATION_REPRESENTATION('',({{}}),{self.context})",
        ):
            style = self.add(wrapper.format(style))
        return style

    def representation(self, *items: str) -> str:
        return self.add(f"SHAPE_REPRESENTATION('',{listed([self.origin, *items])},{self.context})")

    def product(self, name: str, *items: str) -> str:
        field = self.add(f"PRODUCT_CONTEXT('',{self.application},'mechanical')")
        product = self.add(f"PRODUCT('{name}','{name}','',({field}))")
        version = self.add(f"PRODUCT_DEFINITION_FORMATION('','',{product})")
        stage = self.add(f"PRODUCT_DEFINITION_CONTEXT('',{self.application},'design')")
        definition = self.add(f"PRODUCT_DEFINITION('design','',{version},{stage})")
        shape = self.add(f"PRODUCT_DEFINITION_SHAPE('','',{definition})")
        self.shapes[definition] = self.representation(*items)
        self.add(f"SHAPE_DEFINITION_REPRESENTATION({shape},{self.shapes[definition]})")
        return definition

    def use(self, assembly: str, part: str, frame: str) -> str:
        move = self.add(f"ITEM_DEFINED_TRANSFORMATION('','',{self.origin},{frame})")
        link = self.add(
            f"(REPRESENTATION_RELATIONSHIP('','',{self.shapes[part]},{self.shapes[assembly]}) "
            f"REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION({move}) "
            "SHAPE_REPRESENTATION_RELATIONSHIP())"
        )
        usage = self.add(f"NEXT_ASSEMBLY_USAGE_OCCURRENCE('1','','',{assembly},{part},$)")
        shape = self.add(f"PRODUCT_DEFINITION_SHAPE('','',{usage})")
        return self.add(f"CONTEXT_DEPENDENT_SHAPE_REPRESENTATION({link},{shape})")

    def external(self, name: str, path: str) -> str:
        """A product whose shape is in another file."""
        definition = self.product(name)
        kind = self.add("DOCUMENT_TYPE('')")
        document = self.add(f"DOCUMENT_FILE('{path}','',$,{kind},'',$)")
        self.add(f"DOCUMENT_REPRESENTATION_TYPE('digital',{document})")
        self.add(f"APPLIED_DOCUMENT_REFERENCE({document},'',({definition}))")
        return definition

    def rows(self, part: str, counts: Sequence[int]) -> str:
        """Assemblies within assemblies, each a row along the next axis."""
        pitch = [3, 3, 3]
        for level, count in enumerate(counts):
            row = self.product(f"row {level}")
            for number in range(count):
                at = [number * pitch[k] * (k == level % 3) for k in range(3)]
                self.use(row, part, self.frame(at))
            pitch[level % 3] *= count
            part = row
        return part


class Iges:
    """Each method adds an entity, and returns the number of its directory entry."""

    def __init__(self, unit: str = "2,2HMM", title: str = "a test") -> None:
        self.unit, self.title = unit, title
        self.directory: list[str] = []
        self.parameters: list[str] = []

    def add(self, kind: int, *values: float, colour: int = 0, status: str = "00000000") -> int:
        number = len(self.directory) + 1
        words = [f"{value}," for value in (kind, *values)]
        words[-1] = words[-1][:-1] + ";"
        rows = ["".join(words[at:][:3]) for at in range(0, len(words), 3)]
        fields = (kind, len(self.parameters) + 1, 0, 0, 0, 0, 0, 0, status)
        self.directory.append("".join(f"{field:>8}" for field in fields))
        self.directory.append("".join(f"{field:>8}" for field in (kind, 0, colour, len(rows), 0)))
        self.parameters += [f"{row:64}{number:8}" for row in rows]
        return number

    def quad(self, corners: Sequence[Vector], colour: int = 0, status: str = "00000000") -> int:
        """A bilinear patch, with u from the first corner to the second."""
        knots, places = [0.0, 0.0, 1.0, 1.0] * 2, [float(x) for at in corners for x in at]
        header = (1, 1, 1, 1, 0, 0, 1, 0, 0)
        values = (*header, *knots, *[1.0] * 4, *places, 0.0, 1.0, 0.0, 1.0)
        return self.add(128, *values, colour=colour, status=status)

    def cube(self, low: Vector, side: float, gap: float = 0) -> None:
        """Six loose faces, of which three point inward. The last lies `gap` apart."""
        for axis, end in itertools.product(range(3), range(2)):
            offset = end * side + (gap if (axis, end) == (2, 1) else 0)
            steps = [[offset, u * side, v * side] for v in range(2) for u in range(2)]
            self.quad([[low[k] + step[k - axis] for k in range(3)] for step in steps])

    def text(self) -> str:
        start = "1H,,1H;,1Hx,1Hx,1Hx,1Hx,32,38,6,308,15,1Hx,1.0,"
        rest = f"{self.unit},1,1.0,15H20260101.000000,1.0E-6,100.0,1Hx,1Hx,11,0;"
        sections = {"S": [self.title], "G": [start, rest], "D": self.directory}
        sections["P"] = self.parameters
        sections["T"] = ["".join(f"{name}{len(rows):7}" for name, rows in sections.items())]
        return "".join(
            f"{row:72}{name}{number:7}\n"
            for name, rows in sections.items()
            for number, row in enumerate(rows, 1)
        )
