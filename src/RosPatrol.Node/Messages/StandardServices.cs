using RosPatrol.Ros;

namespace RosPatrol.Node.Messages;

[RosMessage("std_srvs/srv/SetBool_Request")]
internal sealed record SetBoolRequest(bool Data);

[RosMessage("std_srvs/srv/SetBool_Response")]
internal sealed record SetBoolResponse(bool Success, string Message);
