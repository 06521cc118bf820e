"""What planning the upkeep answers."""

from dataclasses import dataclass, replace

from planner.domain.model import Upkeep
from planner.domain.plan import Plan
from planner.solvers.result import Status


@dataclass(frozen=True)
class BlockPlan:
    """A block's upkeep with every first week filled in. It has passed the checker."""

    upkeep: Upkeep
    cost: float
    bound: float  # no plan with the same pins costs less

    @property
    def proved(self) -> bool:
        return self.cost <= self.bound


@dataclass(frozen=True)
class Clash:
    """Works of a block that cannot be kept apart, or one that is pinned to a week it may not have."""

    upkeep: Upkeep
    works: tuple[str, ...]
    proved: bool = True  # if not, time ran out, and these are the works that were still together
    minimal: bool = True  # without any one of them, the others could be kept apart


@dataclass(frozen=True)
class Possessions:
    """Each block is either planned or has a clash. A report may lack those that have not been reached."""

    blocks: tuple[BlockPlan, ...]
    clashes: tuple[Clash, ...]
    seconds: float

    @property
    def cost(self) -> float:
        return sum(block.cost for block in self.blocks)

    @property
    def bound(self) -> float:
        return sum(block.bound for block in self.blocks)

    @property
    def status(self) -> Status:
        proved = not self.clashes and all(block.proved for block in self.blocks)
        return Status.OPTIMAL if proved else Status.FEASIBLE

    def applied_to(self, plan: Plan) -> Plan:
        """A block with a clash stays as it was."""
        planned = {block.upkeep.block: block.upkeep for block in self.blocks}
        return replace(plan, upkeep=tuple(planned.get(upkeep.block, upkeep) for upkeep in plan.upkeep))
