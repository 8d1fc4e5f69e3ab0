"""The training loop, which goes on from its last checkpoint."""

import copy
import time
from pathlib import Path

import numpy as np
import torch
from torch import Tensor, nn

from . import batches
from .generator import Example
from .networks import State
from .plans import Plan

CHECKPOINT_STEPS = 250
MATRIX_RATE, OTHER_RATE = 0.008, 0.002
# The weights that are used are the mean over about so many steps, which is as good as letting the rate fall first.
AVERAGED_STEPS = 250
# Twice as fast where the processor has it, and far slower where it does not.
HAS_BFLOAT16 = torch.cpu._is_avx512_bf16_supported()


def _orthogonal(matrix: Tensor) -> Tensor:
    """Brings every singular value near 1 by Newton-Schulz steps (Jordan and others, "Muon")."""
    tall = matrix.shape[0] > matrix.shape[1]
    x = matrix.T if tall else matrix
    x = (x / (x.norm() + 1e-7)).to(torch.bfloat16 if HAS_BFLOAT16 else torch.float32)
    for _ in range(5):
        gram = x @ x.T
        x = 3.4445 * x + (-4.775 * gram + 2.0315 * gram @ gram) @ x
    return (x.T if tall else x).float() * float(max(1, matrix.shape[0] / matrix.shape[1]) ** 0.5)


def _pace(step: int, steps: int) -> float:
    """Warms up, holds, and falls to nothing over the last 60%."""
    return min((step + 1) / 50, 1, (steps - step) / (0.6 * steps))


class Trainer:
    """Muon for the large matrices, and Adam for the rest."""

    def __init__(self, plan: Plan, work: Path) -> None:
        torch.manual_seed(1)
        self.plan, self.checkpoint, self.steps_done = plan, work / f"{plan.name}.pt", 0
        self.network = plan.network()
        self.averaged = copy.deepcopy(self.network).eval().requires_grad_(False)
        named = dict(self.network.named_parameters())
        self.matrices = [named.pop(name) for name in list(named) if "lstm.weight" in name or "dense.weight" in name]
        self.momenta = [torch.zeros_like(matrix) for matrix in self.matrices]
        self.adam = torch.optim.AdamW(named.values(), betas=(0.9, 0.98), weight_decay=0)
        if self.checkpoint.exists():
            *states, self.momenta, self.steps_done = torch.load(self.checkpoint, weights_only=True)
            for part, state in zip((self.network, self.averaged, self.adam), states, strict=True):
                part.load_state_dict(state)

    def fit(self, examples: list[Example], share: float = 1) -> nn.Module:
        """Trains until this share of the plan's steps is done."""
        plan, until = self.plan, round(share * self.plan.steps)
        stream = batches.stream(plan.draw(np.random.default_rng(self.steps_done), examples), plan.lanes, plan.instants)
        state: State | None = None
        losses, began = [], time.process_time()
        while self.steps_done < until:
            inputs, wanted = next(stream)
            with torch.autocast("cpu", torch.bfloat16, HAS_BFLOAT16):
                outputs, (hidden, cells) = self.network(inputs, state)
            # The state runs on from song to song, and is seldom cleared, so that the network learns to last.
            kept = (torch.rand(plan.lanes, 1) > 0.05).float()
            state = hidden.detach() * kept, cells.detach() * kept
            parts = plan.losses(outputs.float(), wanted)
            self._update(parts.sum())
            losses.append(parts.detach())
            if self.steps_done % CHECKPOINT_STEPS == 0 or self.steps_done == until:
                self._save()
                means = " ".join(f"{part:.3f}" for part in torch.stack(losses).mean(0).tolist())
                print(f"{plan.name} {self.steps_done}, {time.process_time() - began:.0f} CPU s: {means}", flush=True)
                losses = []
        return self.averaged

    def _update(self, loss: Tensor) -> None:
        self.network.zero_grad()
        loss.backward()
        torch.nn.utils.clip_grad_norm_(self.network.parameters(), 1)
        pace = _pace(self.steps_done, self.plan.steps)
        self.adam.param_groups[0]["lr"] = OTHER_RATE * pace
        self.adam.step()
        self.steps_done += 1
        with torch.no_grad():
            for matrix, momentum in zip(self.matrices, self.momenta, strict=True):
                momentum.lerp_(matrix.grad, 0.07)
                matrix.mul_(1 - MATRIX_RATE * pace * self.plan.weight_decay)
                matrix.sub_(_orthogonal(momentum.lerp(matrix.grad, 0.07)), alpha=MATRIX_RATE * pace)
            for mean, latest in zip(self.averaged.parameters(), self.network.parameters(), strict=True):
                mean.lerp_(latest, 1 / min(AVERAGED_STEPS, 1 + self.steps_done / 8))

    def _save(self) -> None:
        states = [part.state_dict() for part in (self.network, self.averaged, self.adam)]
        torch.save((*states, self.momenta, self.steps_done), self.checkpoint.with_suffix(".part"))
        self.checkpoint.with_suffix(".part").rename(self.checkpoint)
