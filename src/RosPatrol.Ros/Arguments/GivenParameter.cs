namespace RosPatrol.Ros.Arguments;

/// <summary>
/// A parameter value from the command line or a file. It stays text until the parameter is declared, because only then
/// is it known whether <c>1.10</c> is a number or a version.
/// </summary>
/// <param name="NodePattern">A full node name, in which <c>*</c> is one level and <c>**</c> any number of levels.</param>
/// <param name="Name">With a dot between nested keys.</param>
/// <param name="Items">The value, or the items of a list.</param>
/// <param name="IsList">Whether it was written as a list.</param>
/// <param name="Origin">The file and line, or the argument.</param>
internal sealed record GivenParameter(string NodePattern, string Name, IReadOnlyList<string> Items, bool IsList, string Origin)
{
    public bool IsFor(string fullNodeName)
    {
        var levels = fullNodeName.Split('/', StringSplitOptions.RemoveEmptyEntries);

        // reached[n]: the pattern so far can match exactly the first n levels.
        bool[] reached = [true, .. new bool[levels.Length]];
        foreach (var token in NodePattern.Split('/', StringSplitOptions.RemoveEmptyEntries))
        {
            var next = new bool[reached.Length];
            for (var n = 0; n < next.Length; n++)
            {
                next[n] = token == "**"
                    ? reached[n] || (n > 0 && next[n - 1])
                    : n > 0 && reached[n - 1] && (token == "*" || token == levels[n - 1]);
            }

            reached = next;
        }

        return reached[^1];
    }

    public override string ToString() => IsList ? $"[{string.Join(", ", Items)}]" : Items[0];
}
