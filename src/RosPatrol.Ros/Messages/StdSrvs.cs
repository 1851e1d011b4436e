namespace RosPatrol.Ros.Messages;

[RosMessage("std_srvs/srv/Trigger_Request")]
public sealed record TriggerRequest;

[RosMessage("std_srvs/srv/Trigger_Response")]
public sealed record TriggerResponse(bool Success, string Message);
