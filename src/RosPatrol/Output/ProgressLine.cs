using System.Diagnostics;
using RosPatrol.Formats.Units;

namespace RosPatrol.Output;

/// <summary>Shows the progress of slow work: redrawn in place on a terminal, and a line now and then in a pipe.</summary>
/// <param name="error">A command's error stream.</param>
internal sealed class ProgressLine(TextWriter error, string label) : IDisposable
{
    private readonly Lock _gate = new();
    private readonly Stopwatch _elapsed = Stopwatch.StartNew();
    private readonly bool _live = Terminal.IsLive(error);
    private double _done;
    private double _shownAtS;
    private int _drawn;

    /// <summary>Goes at the end of the line.</summary>
    public string Detail { get; set; } = "";

    /// <summary>Adds a further fraction of the whole. Any thread may call it.</summary>
    public void Advance(double fraction)
    {
        lock (_gate)
        {
            _done += fraction;
            var nowS = _elapsed.Elapsed.TotalSeconds;
            if (nowS - _shownAtS < (_live ? 0.3 : 2 + (_shownAtS / 4)) || _done is <= 0 or > 0.999)
            {
                return;
            }

            _shownAtS = nowS;
            var text = $"{label}: {100 * _done:0}%, about {Readable.Duration(Math.Ceiling(nowS * (1 - _done) / _done))} left{Detail}";
            error.Write(_live ? $"\r{text.PadRight(_drawn)}" : text + error.NewLine);
            _drawn = _live ? text.Length : 0;
        }
    }

    public void Dispose() => error.Write(_drawn > 0 ? $"\r{new string(' ', _drawn)}\r" : "");
}
