namespace RosPatrol.Ros.Messages;

[RosMessage("rcl_interfaces/srv/ListParameters_Request")]
internal sealed record ListParametersRequest(IReadOnlyList<string> Prefixes, ulong Depth);

[RosMessage("rcl_interfaces/srv/ListParameters_Response")]
internal sealed record ListParametersResponse(ListParametersResult Result);

[RosMessage("rcl_interfaces/srv/DescribeParameters_Request")]
internal sealed record DescribeParametersRequest(IReadOnlyList<string> Names);

[RosMessage("rcl_interfaces/srv/DescribeParameters_Response")]
internal sealed record DescribeParametersResponse(IReadOnlyList<ParameterDescriptor> Descriptors);

[RosMessage("rcl_interfaces/srv/GetParameters_Request")]
internal sealed record GetParametersRequest(IReadOnlyList<string> Names);

[RosMessage("rcl_interfaces/srv/GetParameters_Response")]
internal sealed record GetParametersResponse(IReadOnlyList<ParameterValue> Values);

[RosMessage("rcl_interfaces/srv/GetParameterTypes_Request")]
internal sealed record GetParameterTypesRequest(IReadOnlyList<string> Names);

[RosMessage("rcl_interfaces/srv/GetParameterTypes_Response")]
internal sealed record GetParameterTypesResponse(IReadOnlyList<ParameterType> Types);

[RosMessage("rcl_interfaces/srv/SetParameters_Request")]
internal sealed record SetParametersRequest(IReadOnlyList<ParameterMessage> Parameters);

[RosMessage("rcl_interfaces/srv/SetParameters_Response")]
internal sealed record SetParametersResponse(IReadOnlyList<SetParametersResult> Results);

[RosMessage("rcl_interfaces/srv/SetParametersAtomically_Request")]
internal sealed record SetParametersAtomicallyRequest(IReadOnlyList<ParameterMessage> Parameters);

[RosMessage("rcl_interfaces/srv/SetParametersAtomically_Response")]
internal sealed record SetParametersAtomicallyResponse(SetParametersResult Result);
