"""The order of the basis, which an array cannot show and whose mistake flips p."""

from collections.abc import Mapping

from ._arrays import Array, BasisOrder
from ._remarks import warn


def check_basis(
    system: Mapping[str, str], arrays: list[Array], order: BasisOrder | None
) -> None:
    """Refuses a state's `arrays` if their order is in doubt or `order` is idle."""
    orders = [array.basis_order or order for array in arrays]
    if order and order not in (orders or ["ascending"]):
        raise ValueError(
            f"basis_order={order!r} applies to nothing here: levels count from the "
            "ground state, and an array keeps the order that it was given"
        )
    if "position" in system and "descending" in orders:
        warn(
            "a descending order reverses the state and not the operators; "
            "leave it out if all share one basis"
        )
    # Only a model has a basis of its own, and that of `truncated` is Fock's.
    if system.get("model", "truncated") == "truncated":
        return
    for array in arrays:
        if array.is_qobj and not (array.basis_order or order):
            raise ValueError(
                f"{array.name} is a Qobj, which does not say how its basis is ordered, "
                "and the wrong order flips p: give basis_order='descending' for a spin "
                "(jmat, spin_state, spin_coherent), or 'ascending' for a Fock vector"
            )
