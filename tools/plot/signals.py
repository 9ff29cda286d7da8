"""The mean, the amplitude and the frequencies of a signal with uneven steps."""
from dataclasses import dataclass

import numpy as np

from tools.plot.results import Array, Run

LEAST_SAMPLES = 8


@dataclass
class Oscillation:
    mean: float
    amplitude: float  # Half the range.
    deviation: float  # The root mean square about the mean.
    frequency: float | None  # None without two periods.


def settled_start(run: Run) -> float:
    """The start of the run's statistics, or else the middle of the run."""
    time = run.history["time"]
    averaged = run.summary.get("averaging_time", 0)
    return float(max(time[-1] - averaged, time[0]) if averaged else (time[0] + time[-1]) / 2)


def resampled(time: Array, values: Array, start: float) -> tuple[float, Array]:
    """The even step, and the values at it, from `start` to the end."""
    count = max(int((time >= start).sum()), 2)
    even, step = np.linspace(start, time[-1], count, retstep=True)
    return float(step), np.interp(even, time, values)


def power_spectrum(
    time: Array, values: Array, start: float, padding: int = 1
) -> tuple[Array, Array]:
    """Frequencies above zero, and a density whose integral is the variance. Hann's window."""
    step, even = resampled(time, values, start)
    window = np.hanning(len(even))
    modes = np.fft.rfft((even - np.average(even, weights=window)) * window, padding * len(even))
    density = 2 * step * np.abs(modes) ** 2 / (window**2).sum()
    return np.fft.rfftfreq(padding * len(even), step)[1:], density[1:]


def peak_frequency(time: Array, values: Array, start: float) -> float:
    frequencies, density = power_spectrum(time, values, start, padding=8)
    peak = int(np.argmax(density))
    if not 0 < peak < len(density) - 1:
        return float(frequencies[peak])
    below, top, above = density[peak - 1 : peak + 2]
    shift = (above - below) / (2 * (2 * top - below - above))
    return float(frequencies[peak] + shift * frequencies[0])


def oscillation(time: Array, values: Array, start: float) -> Oscillation:
    """Where there is a frequency, the mean is over whole periods."""
    inside = values[time >= start]
    amplitude = float(np.ptp(inside)) / 2
    frequency = None
    if len(inside) >= LEAST_SAMPLES and amplitude > 1e-10 * np.abs(inside).max():
        peak = peak_frequency(time, values, start)
        if (periods := int(peak * (time[-1] - start))) >= 2:
            frequency, start = peak, time[-1] - periods / peak
    times = np.concatenate([[start], time[time > start]])
    signal = np.interp(times, time, values)

    def average(of: Array) -> float:
        return float(
            np.average((of[1:] + of[:-1]) / 2, weights=np.diff(times)) if np.ptp(times) else of[0]
        )

    mean = average(signal)
    return Oscillation(mean, amplitude, average((signal - mean) ** 2) ** 0.5, frequency)
