"""The training loop, which goes on from its last checkpoint."""

import time
from collections.abc import Iterator
from pathlib import Path

import torch
from torch import Tensor

from .courses import Course
from .networks import Network, State

CHECKPOINT_STEPS = 200
MATRIX_RATE, OTHER_RATE = 0.012, 0.003
# Twice as fast where the processor has it, and far slower where it does not.
HAS_BFLOAT16 = torch.cpu._is_avx512_bf16_supported()


def _orthogonal(matrix: Tensor) -> Tensor:
    """Brings every singular value near 1 by Newton-Schulz steps (Jordan and others, "Muon")."""
    tall = matrix.shape[0] > matrix.shape[1]
    x = matrix.T if tall else matrix
    x = x / (x.norm() + 1e-7)
    for _ in range(5):
        gram = x @ x.T
        x = 3.4445 * x + (-4.775 * gram + 2.0315 * gram @ gram) @ x
    return (x.T if tall else x) * float(max(1, matrix.shape[0] / matrix.shape[1]) ** 0.5)


def _pace(step: int, steps: int) -> float:
    """Warms up, holds, and falls to nothing over the last 60%."""
    return min((step + 1) / 50, 1, (steps - step) / (0.6 * steps))


def fit(network: Network, course: Course, batches: Iterator[tuple[Tensor, Tensor]], checkpoint: Path) -> None:
    steps = course.steps
    named = dict(network.named_parameters())
    matrices = [named.pop(name) for name in list(named) if name.startswith(("memory.weight", "dense.weight"))]
    adam = torch.optim.AdamW(named.values(), betas=(0.9, 0.98), weight_decay=0)
    momenta, first = [torch.zeros_like(matrix) for matrix in matrices], 0
    if checkpoint.exists():
        weights, adam_state, momenta, first = torch.load(checkpoint, weights_only=True)
        network.load_state_dict(weights)
        adam.load_state_dict(adam_state)
    state: State | None = None
    total, began = torch.zeros(1), time.process_time()
    for step, (inputs, wanted) in zip(range(first, steps), batches, strict=False):
        with torch.autocast("cpu", torch.bfloat16, HAS_BFLOAT16):
            outputs, (hidden, cells) = network(inputs, state)
        # The state runs on from song to song, and is seldom cleared, so that the network learns to last.
        kept = (torch.rand(inputs.shape[1], 1) > 0.05).float()
        state = hidden.detach() * kept, cells.detach() * kept
        parts = course.losses(outputs.float(), wanted)
        network.zero_grad()
        torch.autograd.backward(parts.sum())
        torch.nn.utils.clip_grad_norm_(network.parameters(), 1)
        pace = _pace(step, steps)
        adam.param_groups[0]["lr"] = OTHER_RATE * pace
        adam.step()
        with torch.no_grad():
            for matrix, momentum in zip(matrices, momenta, strict=True):
                assert matrix.grad is not None
                momentum.lerp_(matrix.grad, 0.07)
                matrix.mul_(1 - MATRIX_RATE * pace * course.weight_decay)
                matrix.sub_(_orthogonal(momentum.lerp(matrix.grad, 0.07)), alpha=MATRIX_RATE * pace)
        total = total + parts.detach()
        if (step + 1) % CHECKPOINT_STEPS == 0 or step + 1 == steps:
            torch.save((network.state_dict(), adam.state_dict(), momenta, step + 1), checkpoint.with_suffix(".part"))
            checkpoint.with_suffix(".part").rename(checkpoint)
            means = " ".join(f"{part / CHECKPOINT_STEPS:.3f}" for part in total.tolist())
            print(f"{checkpoint.stem} step {step + 1}, {time.process_time() - began:.0f} CPU s: {means}", flush=True)
            total = torch.zeros(1)
