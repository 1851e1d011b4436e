using RosPatrol.EndToEnd.Tests.Harness;
using RosPatrol.EndToEnd.Tests.Vehicles;
using RosPatrol.Executive;
using RosPatrol.Node.Lifecycle;
using RosPatrol.Ros;
using RosPatrol.Ros.Messages;
using RosPatrol.Testing;
using RosPatrol.Vehicles.Tests.StandIns;

namespace RosPatrol.EndToEnd.Tests;

public sealed class LifecycleTests
{
    [Fact]
    public async Task A_managed_node_drives_and_keeps_its_bond_only_while_it_is_active()
    {
        using var field = new Field("stations: [{name: far, x: 9000, y: 0}]\ntravel: {speed: 1}");
        var (manager, robot) = (field.Join("manager"), field.Join("robot"));
        var (probe, nav2) = (new Probe(manager), new FakeNav2(robot));
        field.Own(new FastWorld(robot, nav2, () => nav2.Position));
        var (bond, events) = (probe.Collect<BondStatus>("bond", Qos.Default), probe.Collect<TransitionEvent>("patrol/transition_event", Qos.Default));
        field.StartPatrol("vehicle:=nav2", "managed:=true");

        await Wait.Until(() => probe.Status is not null && probe.Health("odometry")?.Level == DiagnosticLevel.Ok);
        Assert.StartsWith("Inactive", probe.Status!.Message);
        Assert.False((await probe.CallAsync("resume")).Success);
        Assert.Equal((false, "unconfigured"), await Change(3));
        Assert.Equal((true, "inactive"), await Change(1));
        var offered = await Call<GetAvailableTransitionsRequest, GetAvailableTransitionsResponse>("get_available_transitions", new());
        Assert.Equal([new(2, "cleanup"), new(3, "activate"), new Transition(6, "shutdown")], offered.AvailableTransitions.Select(edge => edge.Transition));
        Assert.Equal((0, 0), (nav2.Jobs.Length, bond.Count));

        Assert.Equal((true, "active"), await Change(3));
        await Wait.Until(() => nav2.Running is not null && bond.Count(beat => beat is { Id: "patrol", Active: true }) > 1);
        await Wait.Until(() => events.LastOrDefault() is { StartState.Label: "activating", GoalState.Id: 3 });

        Assert.Equal((true, "inactive"), await Change(4));
        await Wait.Until(() => nav2.Running is null && !bond.Last().Active);
        Assert.Equal((true, "active"), await Change(3));
        await probe.Until(Activity.Travelling);
        Assert.Equal((true, "finalized"), await Change(0, "shutdown"));
        await Wait.Until(() => nav2.Running is null && probe.Status.State == Activity.Paused);

        async Task<(bool, string)> Change(byte id, string label = "") => (
            (await Call<ChangeStateRequest, ChangeStateResponse>("change_state", new(new(id, label)))).Success,
            (await Call<GetStateRequest, GetStateResponse>("get_state", new())).CurrentState.Label);

        async Task<TResponse> Call<TRequest, TResponse>(string service, TRequest request)
        {
            using var client = manager.CreateClient<TRequest, TResponse>($"patrol/{service}");
            return await client.CallAsync(request, Wait.Patience, TestContext.Current.CancellationToken);
        }
    }
}
