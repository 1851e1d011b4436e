using RosPatrol.Ros.Messages;

namespace RosPatrol.Ros.Parameters;

/// <summary>The six services and the topic through which <c>ros2 param</c> and rqt reach a node's parameters.</summary>
internal static class ParameterServices
{
    public static void Start(RosNode node)
    {
        var parameters = node.Parameters;
        var events = node.CreatePublisher<ParameterEvent>("/parameter_events", Qos.Default with { Depth = 1000 });
        parameters.Declared += added => events.Publish(new(node.Clock.Now, node.FullName, [added], [], []));
        parameters.Changed += changed => events.Publish(new(node.Clock.Now, node.FullName, [], changed, []));

        node.CreateService<ListParametersRequest, ListParametersResponse>(
            "~/list_parameters", request => new(List(parameters.Names, request)));
        node.CreateService<DescribeParametersRequest, DescribeParametersResponse>(
            "~/describe_parameters", request => new(Each(parameters, request.Names, parameter => parameter.Descriptor)));
        node.CreateService<GetParametersRequest, GetParametersResponse>(
            "~/get_parameters", request => new(Each(parameters, request.Names, parameter => parameter.Message)));
        node.CreateService<GetParameterTypesRequest, GetParameterTypesResponse>(
            "~/get_parameter_types", request => new(Each(parameters, request.Names, parameter => parameter.Descriptor.Type)));
        node.CreateService<SetParametersRequest, SetParametersResponse>(
            "~/set_parameters", request => new([.. request.Parameters.Select(change => parameters.Set([change]))]));
        node.CreateService<SetParametersAtomicallyRequest, SetParametersAtomicallyResponse>(
            "~/set_parameters_atomically", request => new(parameters.Set(request.Parameters)));
    }

    // As in rclcpp, one unknown name makes the whole answer empty; ros2 param then says "Parameter not set".
    private static List<T> Each<T>(NodeParameters parameters, IReadOnlyList<string> names, Func<IParameter, T> select) =>
        names.All(name => parameters.Find(name) is not null) ? [.. names.Select(name => select(parameters.Find(name)!))] : [];

    private static ListParametersResult List(IReadOnlyList<string> declared, ListParametersRequest request)
    {
        bool IsShallow(string name) => request.Depth == 0 || (ulong)name.Count(character => character == '.') < request.Depth;

        bool IsUnder(string name, string prefix) =>
            name == prefix || (name.StartsWith(prefix + ".", StringComparison.Ordinal) && IsShallow(name[(prefix.Length + 1)..]));

        bool IsWanted(string name) => request.Prefixes.Count == 0 ? IsShallow(name) : request.Prefixes.Any(prefix => IsUnder(name, prefix));

        List<string> names = [.. declared.Where(IsWanted)];
        return new(names, [.. names.Where(name => name.Contains('.')).Select(name => name[..name.LastIndexOf('.')]).Distinct()]);
    }
}
