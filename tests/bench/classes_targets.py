"""Lists of classes and cancellation, for group rings and for quaternion orders of degree 8."""

from collections.abc import Mapping

from cases import Case

MAXIMAL_ORDER = "coefficients = {}\nquaternion = [-1, -1]\norder = maximal\n"
REAL_17 = "y^8 + y^7 - 7*y^6 - 6*y^5 + 15*y^4 + 10*y^3 - 10*y^2 - 4*y + 1"
REAL_32 = "y^8 - 8*y^6 + 20*y^4 - 16*y^2 + 2"


def group_ring(group: str, size: int, question: str, expect: Mapping[str, object],
               released: bool = True) -> Case:
    command, *options = question.split()
    return Case(f"Z[{group}], `{question}`", size, lambda: f"group = {group}\n", command=command,
                options=tuple(options), expect=expect, released=released)


def maximal_order(name: str, centre: str, count: int) -> Case:
    return Case(f"a maximal quaternion order over {name}, `classes`", 32,
                lambda: MAXIMAL_ORDER.format(centre), limit=60, command="classes",
                expect={"count": count, "complete": True}, repeated=count < 10)


def lists(_seed: int) -> list[Case]:
    return [group_ring("SL(2,5) x C3", 360, "cancellation", {"verdict": "holds"}),
            group_ring("SL(2,5) x C3", 360, "cancellation --locally-free", {"verdict": "holds"},
                       released=False),
            group_ring("SL(2,5) x C3", 360, "classes --stably-free", {"count": 1}),
            group_ring("Q256", 256, "cancellation", {"verdict": "fails"}),
            group_ring("Q8 x C2", 16, "classes", {"count": 40}),
            group_ring("Q24", 24, "classes", {"count": 16}),
            group_ring("Q40", 40, "classes --stably-free", {"count": 8}),
            maximal_order("Q(ζ17)+", REAL_17, 7),
            maximal_order("Q(ζ32)+", REAL_32, 58)]


SAMPLES = {"class-lists": lists}
