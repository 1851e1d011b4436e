namespace RosPatrol.Planning.Learning;

/// <summary>
/// What a station has shown since its rate last changed, in a bounded number of blocks that are short when recent and long when old.
/// No fixed window is both accurate and quick, so everything is kept until the later blocks contradict the earlier ones.
/// </summary>
internal sealed class RateHistory
{
    private const int MostBlocks = 24;

    /// <summary>The deviance that counts as a change: four standard deviations.</summary>
    private const double ChangeThreshold = 16;

    // The test is made after every block, so a fixed threshold would sooner or later throw away any long and steady history.
    // Beyond so many events it rises just fast enough for the chances of all later false alarms to have a small sum.
    private const double ShortHistoryEvents = 300;
    private const double ThresholdGrowth = 4;

    // The dispersion starts at 1, with the weight of a few comparisons, and follows the latest hundred.
    private const int FirstComparisons = 4;
    private const int MostComparisons = 100;

    // Of Poisson blocks, one pair in twenty differs by more than this.
    private const double Surprising = 3.84;
    private const double SurpriseByChance = 0.05;

    private readonly List<Tally> _blocks = [];
    private Tally _latest;
    private double _surprises;
    private int _comparisons = FirstComparisons;

    public Tally Total { get; private set; }

    /// <summary>How many times more the counts vary than Poisson counts do, judged from neighbouring blocks.</summary>
    public double Dispersion { get; private set; } = 1;

    /// <summary>Whether neighbours differ too often for chance. It counts them, so that one great change of rate does not tip it.</summary>
    public bool IsOverdispersed => _surprises > SurpriseByChance + (1.3 / Math.Sqrt(_comparisons));

    /// <summary>Begins an empty history with what another has shown, as one block.</summary>
    /// <param name="blocks">About how many blocks it was, by which its dispersion weighs.</param>
    public void Inherit(Tally total, double dispersion, double blocks)
    {
        (Total, Dispersion, _comparisons) = (total, dispersion, (int)Math.Min(FirstComparisons + blocks, MostComparisons));
        _blocks.AddRange(total == default ? [] : [total]);
    }

    /// <returns>What was forgotten, when this block shows that the rate has changed.</returns>
    public Tally? Add(Tally block)
    {
        if (_latest.WatchedS > 0 && _latest.Events + block.Events > 0)
        {
            _comparisons = Math.Min(_comparisons + 1, MostComparisons);
            var chiSquare = Tally.ChiSquare(_latest, block);
            Dispersion += (chiSquare - Dispersion) / _comparisons;
            _surprises += ((chiSquare > Surprising ? 1 : 0) - _surprises) / _comparisons;
        }

        _latest = block;
        _blocks.Add(block);
        Total += block;
        var forgotten = ForgetBeforeChange();
        if (_blocks.Count == MostBlocks)
        {
            MergeOnePair();
        }

        return forgotten;
    }

    private Tally? ForgetBeforeChange()
    {
        var threshold = ChangeThreshold + (ThresholdGrowth * Math.Log(Math.Max(1, Total.Events / ShortHistoryEvents)));

        // Without the dispersion, every night and every burst would pass for a change.
        var (change, strongest) = (0, threshold * Math.Max(1, Dispersion));
        var (later, fullest) = (default(Tally), default(Tally));
        for (var index = _blocks.Count - 1; index > 0; index--)
        {
            later += _blocks[index];
            fullest = _blocks[index].Events > fullest.Events ? _blocks[index] : fullest;
            var earlier = Total - later;

            // The deviance is at most twice Pearson's statistic, which needs no logarithms.
            if (2 * Tally.ChiSquare(earlier, later) > strongest && Tally.Deviance(earlier, later) is var deviance && deviance > strongest
                && (later.Rate < earlier.Rate || RisesWithout(fullest, earlier, later)))
            {
                (change, strongest) = (index, deviance);
            }
        }

        if (change == 0)
        {
            return null;
        }

        var forgotten = _blocks.Take(change).Aggregate((sum, block) => sum + block);
        _blocks.RemoveRange(0, change);
        Total = _blocks.Aggregate((sum, block) => sum + block);
        return forgotten;
    }

    /// <summary>One burst is no change, however large: a rise must show in the other blocks too.</summary>
    private bool RisesWithout(Tally fullest, Tally earlier, Tally later) => later - fullest is { Events: > 0 } rest
        && rest.Rate > earlier.Rate && Tally.Deviance(earlier, rest) > ChangeThreshold / 2 * Math.Max(1, Dispersion);

    /// <summary>Joins the two neighbours that are shortest for their age.</summary>
    private void MergeOnePair()
    {
        var (first, least, ageS) = (0, double.PositiveInfinity, 0.0);
        for (var index = _blocks.Count - 2; index >= 0; index--)
        {
            ageS += _blocks[index + 1].WatchedS;
            if ((_blocks[index].WatchedS + _blocks[index + 1].WatchedS) / ageS is var size && size < least)
            {
                (first, least) = (index, size);
            }
        }

        _blocks[first] += _blocks[first + 1];
        _blocks.RemoveAt(first + 1);
    }
}
