# pull.py
import numpy as np
from placeflow import option, pin_positions, placed, stage


@stage(
    "place/pull",
    needs=["netlist", "floorplan", "placement"],
    options={"share": option.number(0.2, "How far a cell moves.", minimum=0, maximum=1)},
)
def pull(design, context):
    """Moves each cell towards the centres of its nets."""
    netlist, placement = design.netlist, design.placement

    def mean_by(groups, values, count):
        return np.bincount(groups, values, count) / np.maximum(1, np.bincount(groups, minlength=count))

    def moved(corner, pins):
        centres = mean_by(netlist.pin_net, pins, netlist.net_count)
        offsets = mean_by(netlist.pin_cell, centres[netlist.pin_net] - pins, netlist.cell_count)
        return corner + context.options.share * offsets

    x, y = pin_positions(design)
    context.report.metrics({"pull__pins": netlist.pin_count})
    return {"placement": placed(design, moved(placement.x, x), moved(placement.y, y))}
