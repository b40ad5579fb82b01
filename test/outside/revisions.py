"""Writes parts and revisions of them with Gmsh, as STEP and STL in millimetres. usage: revisions.py FOLDER NAME..."""

import math
import sys

import gmsh

gmsh.initialize()
gmsh.option.setNumber("General.Terminal", 0)
occ = gmsh.model.occ


def tee(radius=25, x=0, length=400, tilt=0, seam=0):
    main = [(3, occ.addCylinder(-200, 0, 0, length, 0, 0, 50))]
    branch = [(3, occ.addCylinder(x, 0, 0, 0, 0, 200, radius))]
    occ.rotate(main, 0, 0, 0, 1, 0, 0, seam)
    occ.rotate(branch, x, 0, 0, 0, 0, 1, 2 * seam)
    occ.rotate(branch, x, 0, 0, 0, 1, 0, tilt)
    return (occ.fuse(branch, main) if seam else occ.fuse(main, branch))[0]


def filleted_tee():
    solid = tee()
    occ.synchronize()
    junction = [tag for _, tag in gmsh.model.getEntities(1) if gmsh.model.getType(1, tag) not in ("Line", "Circle")]
    occ.fillet([solid[0][1]], junction, [6])


def turned(solid):
    occ.rotate(solid, 0, 0, 0, 0.3, 0.8, 0.5, 1.9)
    occ.translate(solid, 3000, -500, 77)


def flange(bore=30, circle=70, hub=40, phase=0, holes=6):
    body = occ.fuse([(3, occ.addCylinder(0, 0, 0, 0, 0, 15, 90))], [(3, occ.addCylinder(0, 0, 0, 0, 0, hub, 48))])[0]
    angles = [phase + i * math.pi / 3 for i in range(holes)]
    drills = [occ.addCylinder(circle * math.cos(a), circle * math.sin(a), -1, 0, 0, 30, 7) for a in angles]
    occ.cut(body, [(3, tag) for tag in drills + [occ.addCylinder(0, 0, -1, 0, 0, 200, bore)]])


def sheet(length, holes):
    occ.cut([(2, occ.addRectangle(0, 0, 0, length, 100))], [(2, occ.addDisk(x, y, 0, r, r)) for x, y, r in holes])


PARTS = {
    "tee.step": tee,
    "tee.stl": tee,
    "wider.step": lambda: tee(33.3, 60),
    "wider.stl": lambda: tee(33.3, 60),
    "seams.step": lambda: tee(33.3, -90, seam=2.3),
    "longer.step": lambda: tee(length=900),
    "tilted.step": lambda: tee(tilt=0.4),
    "turned.step": lambda: turned(tee(30, 30)),
    "filleted.step": filleted_tee,
    "flange.step": flange,
    "spun.step": lambda: flange(bore=36, phase=0.3),
    "taller.step": lambda: flange(bore=22, circle=75, hub=90),
    "five.step": lambda: flange(holes=5),
    "sheet.step": lambda: sheet(200, [(60, 50, 10), (140, 50, 10)]),
    "shifted.step": lambda: sheet(230, [(150, 40, 14), (50, 60, 8)]),
}

for name in sys.argv[2:]:
    gmsh.clear()
    PARTS[name]()
    occ.synchronize()
    if name.endswith(".stl"):
        gmsh.option.setNumber("Mesh.MeshSizeFromCurvature", 48)
        gmsh.model.mesh.generate(2)
    gmsh.write(f"{sys.argv[1]}/{name}")
print("{}")
