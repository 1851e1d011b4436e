using System.Collections.Concurrent;
using RosPatrol.Ros.Arguments;
using RosPatrol.Ros.Messages;
using RosPatrol.Ros.Parameters;

namespace RosPatrol.Ros;

/// <summary>A value that the user gave to a parameter which the node does not have.</summary>
/// <param name="Name">The parameter's name.</param>
/// <param name="Origin">The file and line, or the argument.</param>
public sealed record UndeclaredParameter(string Name, string Origin);

/// <summary>A node's parameters. Where the arguments give one several values, the last wins.</summary>
public sealed class NodeParameters
{
    private readonly Dictionary<string, GivenParameter> _given = [];
    private readonly ConcurrentDictionary<string, IParameter> _declared = new();

    internal NodeParameters(IEnumerable<GivenParameter> given)
    {
        foreach (var parameter in given)
        {
            _given[parameter.Name] = parameter;
        }
    }

    internal event Action<ParameterMessage>? Declared;

    internal event Action<IReadOnlyList<ParameterMessage>>? Changed;

    /// <summary>The names declared so far, sorted.</summary>
    public IReadOnlyList<string> Names => [.. _declared.Keys.Order(StringComparer.Ordinal)];

    /// <summary>What was given but has not been declared: typing errors, or the settings of other nodes under <c>/**</c>.</summary>
    public IReadOnlyList<UndeclaredParameter> Undeclared => [.. _given.Values
        .Where(given => !_declared.ContainsKey(given.Name))
        .Select(given => new UndeclaredParameter(given.Name, given.Origin))];

    /// <summary>Declares a parameter of type bool, int, long, double, string, double[] or string[].</summary>
    /// <exception cref="RosUsageException">The value that the user gave is not allowed.</exception>
    public Parameter<T> Declare<T>(string name, T defaultValue, string description, ParameterOptions<T>? options = null)
        where T : notnull
    {
        var parameter = new Parameter<T>(name, defaultValue, description, options ?? new(), _given.GetValueOrDefault(name));
        if (!_declared.TryAdd(name, parameter))
        {
            throw new InvalidOperationException($"The parameter {name} is already declared.");
        }

        Declared?.Invoke(new(name, ((IParameter)parameter).Message));
        return parameter;
    }

    internal IParameter? Find(string name) => _declared.GetValueOrDefault(name);

    /// <summary>Sets all of the values or none. Called only on the node's callback thread.</summary>
    internal SetParametersResult Set(IReadOnlyList<ParameterMessage> changes)
    {
        foreach ((var name, var value) in changes)
        {
            if ((Find(name) is { } parameter ? parameter.Check(value) : $"there is no parameter {name}") is { } refusal)
            {
                return new(false, refusal);
            }
        }

        foreach ((var name, var value) in changes)
        {
            _declared[name].Store(value);
        }

        Changed?.Invoke([.. changes.Select(change => change with { Value = _declared[change.Name].Message })]);
        foreach (var change in changes)
        {
            _declared[change.Name].Announce();
        }

        return new(true, "");
    }
}
