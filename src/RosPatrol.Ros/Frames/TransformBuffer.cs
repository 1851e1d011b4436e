using System.Diagnostics.CodeAnalysis;
using RosPatrol.Ros.Messages;

namespace RosPatrol.Ros.Frames;

/// <summary>The tree of frames, with the latest transform from each frame to its parent. Not thread-safe.</summary>
internal sealed class TransformBuffer
{
    public const int MaxFrames = 10_000;
    private const int MaxNameLength = 1000;

    private readonly Dictionary<string, Link> _links = [];

    /// <summary>Stores a transform, or says why not. <paramref name="receivedAt"/> is null for a static one.</summary>
    public string? Set(TransformStamped message, TimeSpan? receivedAt)
    {
        var parent = Plain(message.Header.FrameId);
        var child = Plain(message.ChildFrameId);
        if (parent.Length is 0 or > MaxNameLength || child.Length is 0 or > MaxNameLength || parent == child)
        {
            return "it does not name two different frames";
        }

        if (message.Transform.Normalized() is not { } transform)
        {
            return $"the one from '{parent}' to '{child}' is not a finite translation with a unit quaternion";
        }

        if (_links.Count >= MaxFrames && !_links.ContainsKey(child))
        {
            return $"there are already {MaxFrames} frames";
        }

        _links[child] = new(child, parent, transform, receivedAt);
        return null;
    }

    public void ForgetDynamic()
    {
        foreach (var link in _links.Values.Where(link => link.ReceivedAt is not null).ToList())
        {
            _links.Remove(link.Child);
        }
    }

    public bool TryLookup(
        string target, string source, TimeSpan now, TimeSpan? maxAge, out Transform transform, [NotNullWhen(false)] out string? problem)
    {
        (target, source) = (Plain(target), Plain(source));
        transform = Transform.Identity;
        problem = null;
        if (target == source)
        {
            return true;
        }

        var up = PathToRoot(source);
        var down = PathToRoot(target);
        problem = Disconnection(target, down, source, up);
        while (up.Count > 0 && down.Count > 0 && up[^1] == down[^1])
        {
            up.RemoveAt(up.Count - 1);
            down.RemoveAt(down.Count - 1);
        }

        if (problem is null && up.Concat(down).FirstOrDefault(link => now - link.ReceivedAt > maxAge) is { } stale)
        {
            problem = $"'{stale.Parent}' -> '{stale.Child}' is no longer being published";
        }

        if (problem is not null)
        {
            problem = $"no transform from '{source}' to '{target}': {problem}";
            return false;
        }

        transform = Chain(down).Inverse().Compose(Chain(up));
        return true;
    }

    // ROS 1 wrote frames with a leading slash, and tf2 still drops it.
    private static string Plain(string frame) => frame.TrimStart('/');

    private static Transform Chain(List<Link> path) => path.Aggregate(Transform.Identity, (inner, link) => link.Transform.Compose(inner));

    // Stops one link after the longest possible path, which is how a loop shows.
    private List<Link> PathToRoot(string frame)
    {
        List<Link> path = [];
        while (path.Count <= _links.Count && _links.TryGetValue(frame, out var link))
        {
            path.Add(link);
            frame = link.Parent;
        }

        return path;
    }

    private string? Disconnection(string target, List<Link> down, string source, List<Link> up)
    {
        if (Math.Max(up.Count, down.Count) > _links.Count)
        {
            return "the frames form a loop";
        }

        var targetRoot = down.Count > 0 ? down[^1].Parent : target;
        var sourceRoot = up.Count > 0 ? up[^1].Parent : source;
        if (targetRoot == sourceRoot)
        {
            return null;
        }

        if (_links.Count == 0)
        {
            return "no transform has been received";
        }

        var known = new SortedSet<string>(_links.Values.SelectMany(link => new[] { link.Parent, link.Child }), StringComparer.Ordinal);
        return new[] { target, source }.FirstOrDefault(frame => !known.Contains(frame)) is { } unknown
            ? $"nothing publishes the frame '{unknown}' (known: {string.Join(", ", known.Take(10))}{(known.Count > 10 ? ", ..." : "")})"
            : $"they are in separate trees, whose roots are '{sourceRoot}' and '{targetRoot}'";
    }

    private sealed record Link(string Child, string Parent, Transform Transform, TimeSpan? ReceivedAt);
}
