using Microsoft.Extensions.Logging;
using RosPatrol.Ros;
using RosPatrol.Vehicles.Autopilots;

namespace RosPatrol.Vehicles.Mavros;

/// <summary>The calls made to MAVROS. None is waited for: the autopilot's state shows what came of it, and a failure is logged.</summary>
internal sealed class MavrosServices(VehicleContext context, string prefix)
{
    private const ushort SetMessageInterval = 511;

    private static readonly TimeSpan CallTimeout = TimeSpan.FromSeconds(6);
    private static readonly TimeSpan IdentifyInterval = TimeSpan.FromSeconds(1);

    // MAVLink's ids of LOCAL_POSITION_NED, ATTITUDE, EXTENDED_SYS_STATE, SYS_STATUS, BATTERY_STATUS and HOME_POSITION, with rates in Hz.
    private static readonly MessageIntervalRequest[] Telemetry = [new(32, 20), new(30, 10), new(245, 2), new(1, 1), new(147, 1), new(242, 0.5f)];

    private readonly ServiceClient<VehicleInfoRequest, VehicleInfoResponse> _info =
        context.Node.CreateClient<VehicleInfoRequest, VehicleInfoResponse>($"{prefix}/vehicle_info_get");

    private readonly ServiceClient<SetModeRequest, SetModeResponse> _mode =
        context.Node.CreateClient<SetModeRequest, SetModeResponse>($"{prefix}/set_mode");

    private readonly ServiceClient<CommandBoolRequest, CommandBoolResponse> _arming =
        context.Node.CreateClient<CommandBoolRequest, CommandBoolResponse>($"{prefix}/cmd/arming");

    private readonly ServiceClient<TakeoffRequest, TakeoffResponse> _takeoff =
        context.Node.CreateClient<TakeoffRequest, TakeoffResponse>($"{prefix}/cmd/takeoff");

    private readonly ServiceClient<CommandLongRequest, CommandLongResponse> _command =
        context.Node.CreateClient<CommandLongRequest, CommandLongResponse>($"{prefix}/cmd/command");

    private readonly ServiceClient<MessageIntervalRequest, MessageIntervalResponse> _interval =
        context.Node.CreateClient<MessageIntervalRequest, MessageIntervalResponse>($"{prefix}/set_message_interval");

    private Task<VehicleInfoResponse?>? _identifying;
    private TimeSpan _identifyAt;

    /// <summary>Why the vehicle could not be identified, or handed to Hold. The node does not take control without either.</summary>
    public string? Problem => _info.Problem ?? _mode.Problem;

    /// <summary>Call it until it answers. After that it asks afresh.</summary>
    public VehicleInfo? Identify()
    {
        if (_identifying is { IsCompleted: true } answered)
        {
            _identifying = null;
            return answered.Result is { Success: true, Vehicles: [var vehicle, ..] } ? vehicle : null;
        }

        if (_identifying is null && Problem is null && context.Now.Wall >= _identifyAt)
        {
            _identifyAt = context.Now.Wall + IdentifyInterval;
            _identifying = CallAsync(_info, new VehicleInfoRequest(), reply => reply.Success);
        }

        return null;
    }

    /// <summary>ArduPilot sends no position on most ports until it is asked to, and MAVROS can miss its home.</summary>
    public async Task RequestTelemetryAsync()
    {
        // One by one, because MAVROS tells the answers apart only by their command.
        foreach (var request in Telemetry)
        {
            // set_message_interval sends the same command through a client that it makes for each call, which can crash MAVROS.
            await (_command.Problem is null
                ? CallAsync(_command, new(false, SetMessageInterval, 0, request.MessageId, 1e6f / request.MessageRate, 0, 0, 0, 0, 0), reply => reply.Success)
                : (Task)CallAsync(_interval, request, reply => reply.Success));
        }
    }

    public void Request(AutopilotRequest request, Firmware firmware)
    {
        var mode = request switch
        {
            AutopilotRequest.Arm => null,
            AutopilotRequest.ExternalMode => firmware.External,
            AutopilotRequest.Return => firmware.Return,
            _ => firmware.Hold,
        };
        _ = mode is null
            ? CallAsync(_arming, new CommandBoolRequest(true), reply => reply.Success)
            : (Task)CallAsync(_mode, new SetModeRequest(0, mode), reply => reply.ModeSent);
    }

    public void TakeOff(double height) => _ = CallAsync(_takeoff, new TakeoffRequest(0, 0, 0, 0, (float)height), reply => reply.Success);

    private async Task<TResponse?> CallAsync<TRequest, TResponse>(
        ServiceClient<TRequest, TResponse> service, TRequest request, Func<TResponse, bool> accepted)
        where TResponse : class
    {
        // A call waits for its server, and a command that went out seconds late could overrule the pilot.
        var failure = service.Problem;
        try
        {
            if (failure is null)
            {
                var reply = await service.CallAsync(request, CallTimeout);
                if (accepted(reply))
                {
                    return reply;
                }
            }
        }
        catch (Exception thrown) when (thrown is ServiceCallException or OperationCanceledException)
        {
            failure = thrown.Message;
        }

        context.Log.LogWarning("A call to {Service} failed: {Reason}.", service.Name, failure ?? "it was refused");
        return null;
    }
}
