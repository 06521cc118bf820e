"""Plan in, checked result out. No Qt.

Each question has a package, and the rest of the program imports only its `__init__`. `process` runs any of them in a
child process. `engines` has what they share of CBC, CP-SAT, HiGHS, maximum flows and Numba.
"""
