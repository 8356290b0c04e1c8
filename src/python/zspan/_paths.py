"""Where the build puts the compiled parts of the package."""

import os

NATIVE = os.path.join(os.path.dirname(os.path.abspath(__file__)), "native")
COMMAND = os.path.join(NATIVE, "zspan")
GL_FOLDER = os.path.join(NATIVE, "gl")
