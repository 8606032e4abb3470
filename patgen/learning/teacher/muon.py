"""The optimizer Muon, for processors with and without bfloat16."""

from __future__ import annotations

from typing import Any

import torch

# Imitating it makes a product of matrices some twenty times slower.
HAS_BFLOAT16: bool = getattr(torch.cpu, "_is_avx512_bf16_supported", bool)()


def muon(matrices: list[Any], has_bfloat16: bool = HAS_BFLOAT16) -> Any:
    kind = torch.optim.Muon if has_bfloat16 else _MuonInFloat32
    return kind(
        matrices, weight_decay=0.05, momentum=0.9, ns_steps=4, adjust_lr_fn="match_rms_adamw"
    )


class _MuonInFloat32(torch.optim.Muon):
    """PyTorch's always uses bfloat16. The state is the same, so a checkpoint suits both."""

    def step(self, closure: None = None) -> None:
        (settings,) = self.param_groups
        rate, momentum = settings["lr"], settings["momentum"]
        with torch.no_grad():
            for matrix in settings["params"]:
                past = self.state[matrix].setdefault("momentum_buffer", torch.zeros_like(matrix))
                ahead = matrix.grad.lerp(past.lerp_(matrix.grad, 1 - momentum), momentum)
                matrix *= 1 - rate * settings["weight_decay"]
                matrix -= rate * 0.2 * max(matrix.shape) ** 0.5 * _evened(ahead, settings)


def _evened(matrix: torch.Tensor, settings: dict[str, Any]) -> torch.Tensor:
    """With every singular value brought near 1, by the iteration of Newton and Schulz."""
    if len(matrix) > matrix.shape[1]:  # its square is smaller the other way round
        return _evened(matrix.T, settings).T
    linear, cubic, quintic = settings["ns_coefficients"]
    matrix = matrix / matrix.norm().clamp(min=settings["eps"])
    for _ in range(settings["ns_steps"]):
        square = matrix @ matrix.T
        matrix = linear * matrix + (cubic * square + quintic * square @ square) @ matrix
    return matrix
