"""train.py CLIPS EPOCHS OUT: trains the network of src/listening/network.ts on render.py's clips, and writes its weights."""
import base64
import json
import sys
from pathlib import Path

import numpy as np

CHANNELS, TAPS, DILATIONS = 24, 5, [1, 2, 4, 8, 16, 32, 64, 3]
BATCH, CROP_FRAMES, FRAME_RATE = 6, 900, 50
random = np.random.default_rng(1)


def load(path):
    """Rows of features, and for each frame: how near a beat it is, and whether the nearest beat is a downbeat."""
    clip = np.load(path)
    rows, beats = clip["rows"], clip["beats"]
    if len(beats) == 0:
        return rows, np.zeros((len(rows), 2), np.float32)
    distances = np.abs(np.arange(len(rows))[:, None] - beats[:, 0] * FRAME_RATE)
    return rows, np.stack([np.exp(-0.5 * (distances.min(1) / 1.1) ** 2), beats[distances.argmin(1), 1]], 1).astype(np.float32)


def new_layer(inputs, outputs, gain=1.0):
    """A row for each input, and then the bias."""
    return np.vstack([random.normal(0, gain / inputs ** 0.5, (inputs, outputs)), np.zeros(outputs)]).astype(np.float32)


def dense(x, layer):
    return x @ layer[:-1] + layer[-1]


def dense_gradient(x, slope):
    return np.vstack([x.T @ slope, np.ones(len(slope), np.float32) @ slope])


def taps(dilation, count):
    """For each tap: its rows of the layer, the outputs that it reaches, and the inputs that it reads. Rows run frame by frame."""
    for tap in range(TAPS):
        shift = (tap - TAPS // 2) * dilation * BATCH
        yield slice(tap * CHANNELS, (tap + 1) * CHANNELS), slice(max(0, -shift), count - max(0, shift)), slice(max(0, shift), count - max(0, -shift))


def loss_and_gradients(layers, x, wanted):
    state, kept = dense(x, layers[0]), []
    for dilation, wide, mix in zip(DILATIONS, layers[1::2], layers[2::2]):
        hidden = np.tile(wide[-1], (len(x), 1))
        for rows, outputs, inputs in taps(dilation, len(x)):
            hidden[outputs] += state[inputs] @ wide[rows]
        np.maximum(hidden, 0, out=hidden)
        kept.append((state, hidden))
        state = state + dense(hidden, mix)
    got = 1 / (1 + np.exp(-np.clip(dense(state, layers[-1]), -15, 15)))
    # Whether it is a downbeat is asked only of beats.
    weights = np.stack([np.ones(len(x), np.float32), 0.6 * wanted[:, 0]], 1) / len(x)
    loss = -(weights * (wanted * np.log(got) + (1 - wanted) * np.log(1 - got))).sum(0)
    slope = weights * (got - wanted)
    gradients = [dense_gradient(state, slope)]
    slope = slope @ layers[-1][:-1].T
    for dilation, wide, mix, (state, hidden) in reversed(list(zip(DILATIONS, layers[1::2], layers[2::2], kept))):
        gradients.append(dense_gradient(hidden, slope))
        inner, gradient = (slope @ mix[:-1].T) * (hidden > 0), np.empty_like(wide)
        gradient[-1] = np.ones(len(x), np.float32) @ inner
        for rows, outputs, inputs in taps(dilation, len(x)):
            gradient[rows] = state[inputs].T @ inner[outputs]
            slope[inputs] += inner[outputs] @ wide[rows].T
        gradients.append(gradient)
    return loss, [dense_gradient(x, slope), *reversed(gradients)]


def batch_of(clips, varied):
    """Rendered music is cleaner than recordings are, so features are scaled, hidden and disturbed at random."""
    starts = random.integers(0, len(clips[0][0]) - CROP_FRAMES, BATCH) * varied
    x, wanted = (np.stack([clip[side][start:start + CROP_FRAMES] for clip, start in zip(clips, starts)], 1).astype(np.float32) for side in (0, 1))
    if varied:
        x *= (np.exp(random.normal(0, 0.2, x.shape[1:]) + random.normal(0, 0.15, (BATCH, 1))) * (random.random(x.shape[1:]) > 0.05)).astype(np.float32)
        x *= 0.7 + 0.6 * random.random(x.shape, np.float32)
    return x.reshape(-1, x.shape[2]), wanted.reshape(-1, 2)


def packed(layer):
    scale = float(np.abs(layer).max() / 127)
    return {"outputs": layer.shape[1], "scale": scale, "weights": base64.b64encode(np.round(layer / scale).astype(np.int8).tobytes()).decode()}


def main(folder, epochs, out):
    clips = [load(path) for path in sorted(Path(folder).glob("*.npz"), key=lambda path: int(path.stem))]
    held_out, clips = clips[:10 * BATCH], clips[10 * BATCH:]
    layers = [new_layer(clips[0][0].shape[1], CHANNELS)]
    for _ in DILATIONS:
        layers += [new_layer(TAPS * CHANNELS, CHANNELS, 1.2), new_layer(CHANNELS, CHANNELS, 0.4)]
    layers.append(new_layer(CHANNELS, 2, 0.1))
    layers[-1][-1] = -2, -1
    means, squares = ([np.zeros_like(layer) for layer in layers] for _ in range(2))
    step, steps = 0, int(epochs) * (len(clips) // BATCH)
    for epoch in range(int(epochs)):
        order, losses = random.permutation(len(clips)), []
        for start in range(0, len(clips) - BATCH + 1, BATCH):
            loss, gradients = loss_and_gradients(layers, *batch_of([clips[index] for index in order[start:start + BATCH]], True))
            losses.append(loss)
            step += 1
            rate = 0.004 * min(step / 100, 1.01 - step / steps)
            for layer, gradient, mean, square in zip(layers, gradients, means, squares):  # AdamW
                mean += 0.1 * (gradient - mean)
                square += 0.01 * (gradient ** 2 - square)
                layer -= rate * (mean / (np.sqrt(square / (1 - 0.99 ** step)) + 1e-8) + 0.05 * layer)
        checked = [loss_and_gradients(layers, *batch_of(held_out[start:start + BATCH], False))[0] for start in range(0, len(held_out), BATCH)]
        print(f"epoch {epoch + 1}: loss {np.mean(losses, 0)}, held out {np.mean(checked, 0)}", flush=True)
        Path(out).write_text(json.dumps({"dilations": DILATIONS, "layers": [packed(layer) for layer in layers]}))


main(*sys.argv[1:])
