"""Class groups with their certificates, beside what GP takes for the group alone."""

from collections.abc import Callable

from cases import Case


def cyclotomic(p: int) -> str:
    return " + ".join(f"x^{k}" for k in range(p - 1, 0, -1)) + " + 1"


DEGREE_16 = ("x^16 + 824*x^14 + 241804*x^12 + 32171112*x^10 + 2195584950*x^8 + 80221811016*x^6"
             " + 1531104208108*x^4 + 13473541589912*x^2 + 35638523979601")
# The name, the degree, the polynomial and the class number, by PARI.
Field = tuple[str, int, str, int]
UNDER_GRH: list[Field] = [
    ("quadratic, 15 digits", 2, "x^2 + 307843317913151", 19046285),
    ("quadratic, 20 digits", 2, "x^2 + 2647507012509554053", 753526818),
    ("cubic, 17 digits", 3, "x^3 - 21461917", 12),
    ("degree 16", 16, DEGREE_16, 7257600),
    ("Q(ζ23)", 22, cyclotomic(23), 3),
    ("Q(ζ31)", 30, cyclotomic(31), 9)]
OUTRIGHT: list[Field] = [
    ("quadratic, 9 digits", 2, "x^2 - x + 92324877", 5899),
    ("quadratic, 13 digits", 2, "x^2 + 4895302334371", 312337),
    ("cubic, 11 digits", 3, "x^3 - 53599", 81),
    ("cubic, 13 digits", 3, "x^3 - 423749", 10),
    ("quintic", 5, "x^5 - 16*x^4 + 2*x^3 + 4*x^2 - 9*x - 10", 2),
    ("octic", 8, "x^8 - 2*x^7 + 2*x^6 + 3*x^5 + 2*x^4 + 2*x^3 + 2*x^2 - x + 2", 1),
    ("Q(ζ40)", 16, "x^16 - x^12 + x^8 - x^4 + 1", 1)]


def constant(text: str) -> Callable[[], str]:
    return lambda: text


def field_case(field: Field, outright: bool, with_peer: bool = True) -> Case:
    name, degree, polynomial, size = field
    peer = f"b = bnfinit({polynomial}, 1); if(b.no != {size}, error())"
    return Case(f"{name}, {'outright' if outright else 'under GRH'}", degree,
                constant(f"ring = {polynomial}\norder = maximal\n"), command="class-group",
                options=("--unconditional",) if outright else (),
                expect={"class_number": size, "complete": outright},
                peer=(peer + "; bnfcertify(b)" * outright) if with_peer else "")


def group_ring(group: str, size: int, class_number: int) -> Case:
    return Case(f"Z[{group}], outright", size, constant(f"group = {group}\n"),
                command="class-group", expect={"class_number": class_number, "complete": True})


def class_groups(_seed: int) -> list[Case]:
    """GP's proof for Q(ζ23) runs through Minkowski's bound, which is too long for a sample."""
    return [*(field_case(field, False) for field in UNDER_GRH),
            *(field_case(field, True) for field in OUTRIGHT),
            field_case(("Q(ζ23)", 22, cyclotomic(23), 3), True, with_peer=False),
            group_ring("SL(2,3) x Q12", 288, 2**28 * 3**7), group_ring("SL(2,7)", 336, 36),
            group_ring("S4 x Q8 x C2", 384, 2**62)]


SAMPLES = {"class-groups": class_groups}
