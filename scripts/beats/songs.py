"""Music whose beats are known, for render.py. A note is (beat, length in beats, part, key, velocity); part 9 is drums."""
import csv
import random
import re
import subprocess
import tempfile
from dataclasses import dataclass
from functools import cache
from pathlib import Path

import mido
import numpy as np

DRUMS = 9
GUITARS, KEYBOARDS, BASSES = [24, 25, 25, 26, 27, 27, 28, 29, 30, 30], [0, 0, 1, 4, 5, 16, 18, 48, 50, 89], [32, 33, 33, 34, 35, 38]
VOICES = [52, 53, 54, 85, 40, 65, 66, 56, 71, 73, 22, 26, 29, 80]
SCALE = [0, 2, 4, 5, 7, 9, 11]


@dataclass
class Song:
    notes: list
    programs: dict
    bar: int
    bpm: float


def read_midi(path, in_seconds=False):
    """Its notes, programs, meters and tempos."""
    midi = mido.MidiFile(path, clip=True)
    notes, programs, meters, tempos, held, at = [], {}, set(), [], {}, 0
    for event in midi if in_seconds else mido.merge_tracks(midi.tracks, skip_checks=True):
        at += event.time if in_seconds else event.time / midi.ticks_per_beat
        if event.type in ("note_on", "note_off"):
            if note := held.pop((event.channel, event.note), None):
                note[1] = at - note[0]
            if event.type == "note_on" and event.velocity:
                notes.append(held.setdefault((event.channel, event.note), [at, 0.25, event.channel, event.note, event.velocity]))
        elif event.type == "program_change":
            programs[event.channel] = event.program
        elif event.type == "time_signature":
            meters.add((event.numerator, event.denominator))
        elif event.type == "set_tempo":
            tempos.append(6e7 / event.tempo)
    return notes, programs, meters, tempos


@cache
def composed(path):
    """A MIDI song, unless its notes disagree with its own bar lines."""
    notes, programs, meters, tempos = read_midi(path)
    bpm = float(np.median(tempos or [120]))
    if (meters or {(4, 4)}) not in ({(4, 4)}, {(3, 4)}) or not 60 <= bpm <= 200:
        return None
    bar = 3 if meters == {(3, 4)} else 4
    weights = np.zeros(bar * 4)
    for at, length, part, _, _ in notes:
        weights[round(at * 4) % (bar * 4)] += 0 if part == DRUMS else min(length, 4)
    return Song(notes, programs, bar, bpm) if weights.argmax() == 0 and weights[0] > 0.15 * weights.sum() else None


def pop909(folder):
    notes, _, _, _ = read_midi(folder / f"{folder.name}.mid", in_seconds=True)
    labels = np.loadtxt(folder / "beat_midi.txt")
    downbeats = np.flatnonzero(labels[:, 2])
    bars = np.diff(downbeats)
    regular = next((index for index, beats in enumerate(bars) if beats != 4), len(bars))
    if regular < 20:
        return None
    seconds = labels[downbeats[0]:downbeats[regular] + 1, 0]
    def beat(at):
        return float(np.interp(at, seconds, np.arange(len(seconds))))
    notes = [[beat(at), (beat(at + length) - beat(at)) * 1.5, *rest] for at, length, *rest in notes if seconds[0] - 0.05 <= at < seconds[-1]]
    programs = {0: random.choice(VOICES), 1: random.choice(KEYBOARDS + GUITARS), 2: random.choice([0, 0, 0, 4, 24, 25, 27])}
    return Song(notes, programs, 4, 60 / np.median(np.diff(seconds)))


def progression(bars):
    """For each bar, the degrees of its chords."""
    pace = random.choice([1, 1, 1, 1, 2, 2, 4, 0.5])
    def degree():
        return random.choice([0, 0, 0, 3, 3, 4, 4, 5, 5, 1, 2])
    loop = []
    while len(loop) < 8:
        loop += [[degree(), degree()]] if pace == 0.5 or random.random() < 0.12 else [[degree()]] * pace
    loop = loop[:random.choice([4, 8]) if pace < 4 else 8]
    return [loop[bar % len(loop)] for bar in range(bars)]


def melody(chords, bar, swing):
    """Phrases sung loosely, and often ahead of the beat."""
    notes, degree, step = [], 7, random.choice([0.5, 0.5, 0.25])
    for start in range(0, len(chords) * bar, 2 * bar):
        at, end = start + random.choice([-1, -0.5, 0, 0, 0.5, 1]), start + bar * random.uniform(1, 1.9)
        while at < end:
            length = step * random.choice([1, 1, 1, 2, 2, 3, 4])
            degree = min(12, max(2, degree + random.choice([-2, -1, -1, 0, 1, 1, 2])))
            notes.append([at + (swing if at % 1 == 0.5 else 0) + random.gauss(0, 0.05), length, 15, 48 + 12 * (degree // 7) + SCALE[degree % 7], random.randint(80, 120)])
            at += length
    return notes


def accompaniment(style):
    """One of MMA's styles, over random chords."""
    grooves = [name for name in re.findall(r"(?im)^\s*DefGroove\s+(\S+)", style.read_text("latin-1")) if not re.search("(?i)intro|end|fill", name)]
    if not grooves:
        return None
    chords, sevenths = progression(24), random.random() < 0.4
    names = ["C7", "Dm7", "Em7", "F7", "G7", "Am7"] if sevenths else ["C", "Dm", "Em", "F", "G", "Am"]
    lines = [f"Use {style}", f"Groove {random.choice(grooves)}"] + [" / ".join(names[degree] for degree in bar) for bar in chords]
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "song.mma").write_text("\n".join(lines) + "\n")
        if subprocess.run(["mma", "song.mma"], cwd=folder, capture_output=True).returncode:
            return None
        notes, programs, _, _ = read_midi(Path(folder, "song.mid"))
    bar = round((max(note[0] for note in notes) + 0.6) / len(chords)) if notes else 0
    if bar not in (3, 4):
        return None
    ranges = [("slow|bal|hymn|lull|128|68|ambient|trip", 60, 95), ("fast|bebop|quick|punk|ska|jive|twist|vien", 140, 200), ("swing|jazz|band|waltz|dixie|country|boog", 95, 185), ("16|funk|hip|fus|soul|regg", 75, 122)]
    low, high = next((limits for pattern, *limits in ranges if re.search(pattern, style.stem)), (85, 160))
    if random.random() < 0.65:
        notes += melody(chords, bar, 0.16 if re.search("swing|jazz|band|shuf|blues|boog", style.stem) else 0)
    return Song(notes, {**programs, 15: random.choice(VOICES)}, bar, random.uniform(low, high))


def rhythm(bar, step, density):
    """Beats on which a part plays through two bars, likelier on strong ones."""
    def chance(at):
        return 0.85 if at % bar == 0 else density * (1.3 if at % 1 == 0 else 1 if at % 0.5 == 0 else 0.6)
    times = [at for at in np.arange(0, 2 * bar, step) if random.random() < chance(at)] or [0]
    first = [at for at in times if at < bar] or [0]
    return times if random.random() < 0.4 else first + [at + bar for at in first]


def demo(bpm=None, swing=None):
    """A songwriter's parts: strummed or picked chords, a riff, a bass and a tune."""
    bar = 4 if bpm or random.random() < 0.85 else 3
    bpm = bpm or random.uniform(68, 175)
    swing = random.choice([0, 0, 0, 0, 0.16]) if swing is None else swing
    chords, notes, programs = progression(32), [], {15: random.choice(VOICES)}
    for part, kind in enumerate([random.choice(["strum", "strum", "pick", "riff", "keys"])] + random.sample(["bass", "bass", "strum", "pick", "keys"], random.randint(0, 2))):
        programs[part] = random.choice({"bass": BASSES, "keys": KEYBOARDS, "riff": [29, 30, 30, 28]}.get(kind, GUITARS))
        step = 0.25 if not swing and random.random() < (0.7 if bpm < 105 else 0.5 if kind == "riff" else 0.12) else 0.5
        times = rhythm(bar, step, random.uniform(0.2, 0.6) if kind in ("bass", "keys") else random.uniform(0.5, 1.3))
        shape = [0] + [random.choice([0, 0, 0, 2, 4, 4, 7]) for _ in times[1:]]
        push, sustain = random.choice([0, 0, 0, 0.5]), random.choice([1, 1, 0.8, 0.5])
        for start in range(0, len(chords) * bar, 2 * bar):
            for time, after, interval in zip(times, times[1:] + [2 * bar], shape):
                if random.random() < 0.04:
                    continue
                at, is_up = start + time, round(time / step) % 2
                here = chords[int((at + push) // bar) % len(chords)]
                root = here[int((at + push) % bar * len(here) / bar)]
                degrees = {"bass": [interval - 7], "pick": [interval + (7 if interval else 0)], "riff": [interval // 2, interval // 2 + 4], "keys": [0, 7, 9, 11]}.get(kind) or ([14, 11, 9, 7] if is_up else [0, 4, 7, 9, 11, 14])
                velocity = random.gauss(90, 9) + (8 if time % 1 == 0 else -10 * is_up)
                for string, degree in enumerate(degrees):
                    key = 36 + 12 * ((root + degree) // 7) + SCALE[(root + degree) % 7] + (12 if kind == "pick" else 0)
                    late = (swing if time % 1 == 0.5 else 0) + ((string - 1.5) * 0.012 if kind == "strum" else 0)
                    notes.append([at + late, (after - time) * (3 if kind == "pick" else sustain), part, key, velocity])
    return Song(notes + (melody(chords, bar, swing) if random.random() < 0.7 else []), programs, bar, bpm)


def played_drums(dataset):
    """A take from the Groove MIDI Dataset, with a band."""
    with open(dataset / "info.csv") as info:
        row = random.choice([row for row in csv.DictReader(info) if row["beat_type"] == "beat" and row["time_signature"] == "4-4"])
    if not 60 <= int(row["bpm"]) <= 200:
        return None
    hits = read_midi(dataset / row["midi_filename"])[0]
    beats = max(4, round(hits[-1][0] / 4) * 4)
    song = demo(int(row["bpm"]), 0.16 if re.search("jazz$|swing|shuffle", row["style"]) else 0)
    song.notes += [[start + at, 0.25, DRUMS, {22: 42, 26: 46, 58: 43}.get(key, key), min(127, velocity + 25)]
                   for start in range(0, 128, beats) for at, _, _, key, velocity in hits if at < beats - 0.1 and start + at < 128]
    return song
