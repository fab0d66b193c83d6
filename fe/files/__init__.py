"""Line meshes in files: Gmsh 2.2 and 4.1, Abaqus .inp and VTU."""

from fe.files.formats import read_mesh, write_mesh

__all__ = ["read_mesh", "write_mesh"]
