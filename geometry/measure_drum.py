"""Measures a drum that lies about Z: with a helix, with rings drawn in its place, or smooth."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise
from typing import Literal

import numpy as np

from ..calc.measured import SECTIONS, TOLERANCE_MM, Axis, Found, Groove, MeasuredDrum
from .errors import UnrecognisedError
from .grooves import Track, Valley, variation
from .measure_barrel import Stretch, bores, flange, surroundings, walls
from .measure_sheave import LEAST_ROOT_RATIO
from .outline import Outline
from .skin import Floats, Skin

LEAST_HELIX_TURNS = 1.25
_LEAST_SOLID_RATIO = 10
"""Of the root's diameter to the groove's, without a bore. Below it lie ball screws and round threads."""
_MOST_PITCH_RADII = 6
_LEAST_SMOOTH_MM = 60


def _at_full_depth(track: Track) -> Track:
    """Without the run-outs, each of which may take up to a turn."""
    roots = track.values("root")
    reach = min(SECTIONS, len(roots) // 4)
    first, last = (
        int(np.argmax(each[: reach + 1] <= each[reach : reach + SECTIONS].max() + 0.02))
        for each in (roots, roots[::-1])
    )
    kept = slice(first, len(roots) - last)
    return replace(track, valleys=track.valleys[kept], steps=track.steps[kept])


def _depths(valleys: Sequence[Valley], pitch: float) -> list[float]:
    """One for each turn, in which holes are passed over. The crest beyond the last turn may be cut away."""
    ordered = sorted(valleys, key=lambda valley: valley.z)
    low, high = ordered[0].z + 0.9 * pitch, ordered[-1].z - 0.9 * pitch
    depths = [
        each.depths[1] if each.z < min(low, high) else each.depths[0] if each.z > max(low, high) else min(each.depths)
        for each in ordered
    ]
    return [float(np.median(turn)) for turn in np.array_split(depths, max(len(depths) // SECTIONS, 1))]


def _grooved(
    skin: Skin,
    sections: Sequence[Outline],
    neighbours: Sequence[Skin],
    form: Literal["helix", "rings"],
    grooves: Sequence[tuple[Groove, Sequence[Valley]]],
    pitches: Floats,
    notes: Sequence[str],
) -> Found:
    valleys = [valley for _, each in grooves for valley in each]
    roots, radii = np.array([(each.z, each.root) for each in valleys]), np.array([each.radius for each in valleys])
    root, radius, pitch = float(roots[:, 1].min()), float(radii.min()), float(pitches.min())
    depths = [depth for _, each in grooves for depth in _depths(each, pitch)]
    low, high = min(groove.from_mm for groove, _ in grooves), max(groove.to_mm for groove, _ in grooves)
    stretch = Stretch(low, high, root, float(roots[:, 1].max()) + max(depths))
    found = walls(skin, sections, stretch, pitch, roots)
    solid = found.min() > 0.7 * root
    if root < (_LEAST_SOLID_RATIO if solid else LEAST_ROOT_RATIO) * radius or pitch > _MOST_PITCH_RADII * radius:
        reason = "Its round grooves have the proportions of a screw or a bearing, not of a drum."
        raise UnrecognisedError(reason, doubtful=root > _LEAST_SOLID_RATIO * radius)
    if found.min() <= 0:
        raise UnrecognisedError("It has a drum's grooves, but its wall under them cannot be made out.", doubtful=True)

    hands, start = {groove.hand for groove, _ in grooves}, float(skin.z.min())
    measured = MeasuredDrum(
        groove=form,
        root_diameter_mm=2 * root,
        groove_radius_mm=radius,
        widest_groove_radius_mm=radii.max(),
        groove_depth_mm=min(depths),
        groove_pitch_mm=pitch,
        hand="both" if len(hands) > 1 else hands.pop(),
        turns=min(groove.turns for groove, _ in grooves),
        wall_mm=found.min(),
        grooves=tuple(replace(each, from_mm=each.from_mm - start, to_mm=each.to_mm - start) for each, _ in grooves),
        **surroundings(skin, sections, neighbours, stretch, found.min()),
    )
    varying = {"root diameter": 2 * roots[:, 1], "groove radius": radii, "groove depth": depths, "pitch": pitches}
    notes = [*notes, *(note for what, values in varying.items() for note in variation(what, values))]
    if found.min() < np.median(found) - TOLERANCE_MM:
        notes.append(f"The wall is mostly {np.median(found):.2f} mm, and {found.min():.2f} mm at its thinnest.")
    return Found(Axis((0, 0, start), (0, 0, 1)), measured, tuple(notes))


def measure_helical(
    skin: Skin, sections: Sequence[Outline], neighbours: Sequence[Skin], helices: Sequence[Track]
) -> Found:
    grooves, pitches, notes = [], [], []
    for track in map(_at_full_depth, helices):
        z = track.values("z")
        has_next = track.steps + SECTIONS <= track.steps[-1]
        leads = np.interp(track.steps[has_next] + SECTIONS, track.steps, z) - z[has_next]
        if not len(leads) or leads.min() * leads.max() <= 0:
            raise UnrecognisedError("Its groove is too short to measure, or turns back on itself.", doubtful=True)
        # A track runs anticlockwise, so one that climbs is a right-hand screw.
        half_step = float(np.abs(leads).min()) / SECTIONS / 2
        groove = Groove("right" if leads[0] > 0 else "left", track.turns, z.min() - half_step, z.max() + half_step)
        # The very ends may lie in the round that the cutter leaves.
        grooves.append((groove, track.valleys[1:-1]))
        pitches.append(np.abs(leads))
        if np.diff(track.steps).max() > 1:
            notes = ["Holes or slots break the groove. They are not counted against the wall."]
    pitch = np.concatenate(pitches)
    if any(b.from_mm < a.to_mm - pitch.min() for (a, _), (b, _) in pairwise(grooves)):
        raise UnrecognisedError("Its grooves run between each other, as a thread of several starts does.", True)
    return _grooved(skin, sections, neighbours, "helix", grooves, pitch, notes)


def measure_ringed(
    skin: Skin, sections: Sequence[Outline], neighbours: Sequence[Skin], rings: Sequence[Track]
) -> Found:
    places = np.array([np.median(ring.values("z")) for ring in rings])
    steps = np.diff(places)
    apart = steps > 1.5 * np.median(steps)
    grooves = [
        (Groove(None, len(row), places[row[0]], places[row[-1]]), [each for n in row for each in rings[n].valleys])
        for row in np.split(np.arange(len(rings)), np.flatnonzero(apart) + 1)
    ]
    note = "The grooves are closed rings, drawn in place of a helix. They have no hand, and each counts as a turn."
    return _grooved(skin, sections, neighbours, "rings", grooves, steps[~apart], [note])


def _level_stretch(outline: Outline) -> tuple[float, float, float]:
    """The ends and the radius of the longest stretch of one radius."""
    if len(outline.z) < 2:
        return 0.0, 0.0, 0.0
    runs = np.split(np.arange(len(outline.z)), np.flatnonzero(np.abs(np.diff(outline.r)) > 0.01) + 1)
    run = max(runs, key=lambda each: outline.z[each[-1]] - outline.z[each[0]])
    return float(outline.z[run[0]]), float(outline.z[run[-1]]), float(outline.r[run].min())


def measure_smooth(skin: Skin, sections: Sequence[Outline], neighbours: Sequence[Skin]) -> Found:
    """A wide, empty tube between two flanges."""
    levels = np.array([_level_stretch(each) for each in sections])
    low, high, root = map(float, np.median(levels, axis=0))
    stretch = Stretch(low, high, root, root)
    is_round = (np.abs(levels[:, 2] - root) < TOLERANCE_MM).mean() >= 0.75
    if not is_round or 2 * root < _LEAST_SMOOTH_MM or high - low < root / 2:
        raise UnrecognisedError("It has no rope groove.")
    edges = np.linspace(low, high, 21)
    inside = bores(skin, edges, root)
    bore = float(np.median(inside))
    hollow = (inside > 0.6 * root).mean() >= 0.7
    # A shaft that fills the tube makes it a spacer or a bearing's ring.
    sides = skin.triangles[(skin.outwardness[skin.triangles] > 0.9).all(axis=1)]
    sides = sides[((skin.radii[sides] > 0.85 * bore) & (skin.radii[sides] < bore + TOLERANCE_MM)).all(axis=1)]
    spans = (skin.z[sides].min(axis=1)[:, None] < edges) & (skin.z[sides].max(axis=1)[:, None] > edges)
    if not hollow or spans.any(axis=0).mean() > 0.5:
        raise UnrecognisedError("It has no rope groove.")
    left, right = flange(sections, stretch, -1), flange(sections, stretch, 1)
    if not (left and right):
        raise UnrecognisedError("It is a tube with no rope groove, and without a smooth drum's two flanges.")

    wall = walls(skin, sections, stretch, (high - low) / 20, np.empty((0, 2)))
    lengths = surroundings(skin, sections, neighbours, replace(stretch, low=left.z, high=right.z), wall.min())
    height = min(left.radius, right.radius) - root
    if height < (0.03 if lengths["plate_spacing_mm"] else 0.16) * root or high - low < 0.6 * (right.z - left.z):
        raise UnrecognisedError("It is a tube with no rope groove, whose collars are not a smooth drum's flanges.")
    if wall.min() <= 0:
        raise UnrecognisedError("It is a flanged tube whose wall cannot be made out.", doubtful=True)
    measured = MeasuredDrum(groove="smooth", root_diameter_mm=2 * root, wall_mm=wall.min(), **lengths)
    note = "A smooth drum is known only by its shape, a tube between two flanges. A simplified drum looks the same."
    return Found(Axis((0, 0, float(skin.z.min())), (0, 0, 1)), measured, (note,))
