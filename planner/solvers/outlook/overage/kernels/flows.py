"""Keeping each week's flow at its maximum while the loads change."""

from planner.solvers.outlook.overage.kernels.arrays import Network


def add_load(net: Network, week: int, skill: int, load: int, running: int) -> None:
    """Hours that the skill can no longer use go back to their groups."""
    flow, rest = net.flow[week], net.rest[week]
    net.load[week][skill] += load
    net.running[week][skill] += running
    rest[skill] += load
    for row in range(net.arc_from[skill + 1] - 1, net.arc_from[skill] - 1, -1):
        arc = net.arcs[row]
        back = max(flow[arc] - net.size[arc] * net.running[week][skill], min(flow[arc], -rest[skill]))
        if back > 0:
            flow[arc] -= back
            rest[skill] += back
            rest[net.group[arc]] += back


def shift(net: Network, week: int, first: int, last: int) -> None:
    """Send what fits along the path that was found from a skill to a group with idle hours."""
    flow, rest, skills = net.flow[week], net.rest[week], len(net.load[week])
    minutes, node = min(rest[first], rest[last]), last
    while node != first:
        arc = net.via[node]
        room = flow[arc] if node < skills else net.size[arc] * net.running[week][net.skill[arc]] - flow[arc]
        minutes = min(minutes, room)
        node = net.skill[arc] + net.group[arc] - node
    rest[first] -= minutes
    rest[last] -= minutes
    node = last
    while node != first:
        arc = net.via[node]
        flow[arc] += -minutes if node < skills else minutes
        node = net.skill[arc] + net.group[arc] - node


def augment(net: Network, week: int, first: int) -> None:
    """If there is no path to idle hours, all that was reached stays marked: no later search gets anywhere from it."""
    flow, rest, running, mark, epoch = (
        net.flow[week],
        net.rest[week],
        net.running[week],
        net.mark[week],
        net.epoch[week],
    )
    net.queue[0], mark[first] = first, epoch
    head, tail = 0, 1
    while head < tail:
        node = net.queue[head]
        head += 1
        is_skill = node < len(running)
        for row in range(net.arc_from[node], net.arc_from[node + 1]):
            arc = net.arcs[row]
            other = net.group[arc] if is_skill else net.skill[arc]
            if mark[other] == epoch or flow[arc] == (net.size[arc] * running[node] if is_skill else 0):
                continue
            net.via[other] = arc
            if is_skill and rest[other] > 0:
                shift(net, week, first, other)
                for index in range(tail):
                    mark[net.queue[index]] = 0
                return
            net.queue[tail], mark[other] = other, epoch
            tail += 1


def settle(net: Network, week: int) -> int:
    """Make the flow a maximum again. Returns how much more is lacking than before."""
    rest, mark, before = net.rest[week], net.mark[week], net.lacking[week]
    net.epoch[week] += 1
    lacking = 0
    for skill in range(len(net.load[week])):
        while rest[skill] > 0 and mark[skill] != net.epoch[week]:
            augment(net, week, skill)
        lacking += rest[skill]
    net.lacking[week] = lacking
    return lacking - before  # type: ignore[no-any-return]


def least_rise(net: Network, week: int, skill: int, load: int, running: int) -> int:
    """What a change adds to the week's shortage at least. These bounds can be summed over skills.

    The marked groups are one side of a minimum cut. A skill adds to that cut whatever the others cannot give it.
    """
    was, ran = net.load[week][skill], net.running[week][skill]
    becomes = was + load
    for row in range(net.arc_from[skill], net.arc_from[skill + 1]):
        arc = net.arcs[row]
        if net.mark[week][net.group[arc]] != net.epoch[week]:
            supply = net.supply[week][net.group[arc]]
            was -= min(supply, net.size[arc] * ran)
            becomes -= min(supply, net.size[arc] * (ran + running))
    return max(0, becomes) - max(0, was)
