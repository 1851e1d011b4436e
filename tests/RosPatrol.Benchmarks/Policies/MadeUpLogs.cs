namespace RosPatrol.Benchmarks.Policies;

/// <summary>Seeded logs that each differ from the model in one way, for six stations five minutes apart whose rates the mission does not know.</summary>
internal static class MadeUpLogs
{
    private const double Days = 60;
    private const string Mission = """
        stations: [{name: s0}, {name: s1}, {name: s2}, {name: s3}, {name: s4}, {name: s5}]
        travel: {legs: [5min, 5min, 5min, 5min, 5min, 5min]}
        """;

    private static readonly double[] UsualPerHour = [0.05, 0.2, 0.1, 0.4, 0.07, 0.15];
    private static readonly double[] UnequalPerHour = [0.02, 10, 0.3, 3, 0.05, 1];

    /// <returns>The folder.</returns>
    public static string WriteTo(string folder)
    {
        var random = new Random(1);
        Add("steady", station => Hours(UsualPerHour[station]));
        Add("rates 500-fold apart", station => Hours(UnequalPerHour[station]));
        Add("nine hours a day", station => Hours(10 * UsualPerHour[station]).Where(hour => hour % 24 < 9));
        Add("bursts of a minute", station => Hours(UsualPerHour[station]).SelectMany(hour => Cluster(hour, 10, 1.0 / 60)));
        Add("bouts of two hours", station => Hours(UsualPerHour[station] / 2).SelectMany(hour => Cluster(hour, 40, 2)));
        Add("a season of three weeks", station => Hours(10 * UsualPerHour[station]).Where(hour => Math.Abs((hour / 24) - 20 - (3 * station)) < 10.5));
        Add("a detector out for a week", station => Hours(5 * UsualPerHour[station]).Where(hour => station != 1 || hour / 24 is < 20 or > 27));
        return folder;

        IEnumerable<double> Hours(double perHour)
        {
            for (var hour = 0.0; (hour -= Math.Log(1 - random.NextDouble()) / perHour) < 24 * Days;)
            {
                yield return hour;
            }
        }

        IEnumerable<double> Cluster(double hour, int mostEvents, double lengthH) =>
            Enumerable.Range(0, 1 + random.Next(mostEvents)).Select(_ => hour + (lengthH * random.NextDouble()));

        void Add(string name, Func<int, IEnumerable<double>> hoursAt)
        {
            var log = Directory.CreateDirectory(Path.Combine(folder, name)).FullName;
            var rows = Enumerable.Range(0, UsualPerHour.Length)
                .SelectMany(station => hoursAt(station).Select(hour => $"s{station},{new DateTime(2026, 1, 1).AddHours(hour):s}"));
            File.WriteAllText(Path.Combine(log, "mission.yaml"), Mission);
            File.WriteAllLines(Path.Combine(log, "events.csv"), rows.Prepend("station,time"));
        }
    }
}
