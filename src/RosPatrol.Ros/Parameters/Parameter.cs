using RosPatrol.Ros.Arguments;
using RosPatrol.Ros.Messages;
using RosPatrol.Ros.Parameters;

namespace RosPatrol.Ros;

/// <summary>A declared parameter. Its value can be read from any thread.</summary>
public sealed class Parameter<T> : IParameter
    where T : notnull
{
    private readonly ParameterOptions<T> _options;
    private readonly ParameterDescriptor _descriptor;
    private volatile object _value;

    internal Parameter(string name, T defaultValue, string description, ParameterOptions<T> options, GivenParameter? given)
    {
        _options = options;
        _value = defaultValue;
        var type = ParameterValues.ToMessage(defaultValue).Type;
        _descriptor = new(
            name,
            type,
            description,
            options.Choices is null ? "" : ChoiceRule,
            ReadOnly: !options.Settable,
            DynamicTyping: false,
            (type, options.Range) is (ParameterType.Double, var (from, to)) ? [new(from, to, 0)] : [],
            (type, options.Range) is (ParameterType.Integer, var (min, max)) ? [new((long)min, (long)max, 1)] : []);

        if (given is not null)
        {
            var value = ParameterValues.Parse(given, typeof(T));
            _value = Refusal(value) is { } refusal ? throw new RosUsageException($"{given.Origin}: {refusal}, but is '{given}'.") : value!;
        }
    }

    /// <summary>Raised on the node's callback thread after the value has been set from outside.</summary>
    public event Action<T>? Changed;

    public T Value => (T)_value;

    ParameterDescriptor IParameter.Descriptor => _descriptor;

    ParameterValue IParameter.Message => ParameterValues.ToMessage(_value);

    private string Name => _descriptor.Name;

    private string ChoiceRule => $"one of {string.Join(", ", _options.Choices ?? [])}";

    string? IParameter.Check(ParameterValue value) => _options.Settable
        ? Refusal(ParameterValues.FromMessage(value, typeof(T)))
        : $"{Name} is read-only: set it when the node starts";

    void IParameter.Store(ParameterValue value) => _value = ParameterValues.FromMessage(value, typeof(T))!;

    void IParameter.Announce() => Changed?.Invoke(Value);

    private string? Refusal(object? candidate)
    {
        var rule = candidate switch
        {
            not T => $"must be {ParameterValues.Describe(typeof(T))}",
            _ when _options.Range is var (min, max) && !IsWithin(candidate, min, max) => $"must be from {min} to {max}",
            T value when _options.Choices?.Contains(value) == false => $"must be {ChoiceRule}",
            T value => _options.Validate?.Invoke(value),
        };
        return rule is null ? null : $"{Name} {rule}";
    }

    private static bool IsWithin(object number, double min, double max) =>
        Convert.ToDouble(number) is var value && value >= min && value <= max;
}
