using System.ComponentModel;
using System.Diagnostics;
using System.Xml.Linq;
using RosPatrol.Executive.Missions;
using RosPatrol.Formats.Missions;
using RosPatrol.Testing;

namespace RosPatrol.Tests.Packaging;

/// <summary>sdformat checks a world's structure but not what is inside a plugin, where a slip crashes Gazebo or the aircraft.</summary>
public sealed class GazeboWorldTests
{
    public static TheoryData<string> Worlds => ["rover", "multicopter"];

    [Theory]
    [MemberData(nameof(Worlds))]
    public async Task Sdformat_accepts_the_world(string world) => Assert.Equal("Valid.", await Sdformat(PathOf($"{world}.sdf")));

    [Fact]
    public async Task Sdformat_refuses_a_joint_to_a_missing_link()
    {
        using var folder = new ScratchFolder();
        var broken = Load("rover");
        broken.Descendants("child").First().Value = "missing";

        Assert.NotEqual("Valid.", await Sdformat(folder.Write("broken.sdf", broken.ToString())));
    }

    [Theory]
    [MemberData(nameof(Worlds))]
    public void The_world_downloads_nothing(string world) => Assert.Empty(Load(world).Descendants("uri"));

    [Theory]
    [MemberData(nameof(Worlds))]
    public void The_robot_starts_on_the_charger_of_its_mission(string world)
    {
        var mission = MissionFile.Load(PathOf($"{world}.yaml")).Mission;

        Assert.NotNull(mission.Recharge);
        Assert.All([Named(Load(world), "visual", "home"), Named(Load(world), "model", "robot")], part => Assert.Equal(mission.Home, PlaceOf(part)));
    }

    [Theory]
    [MemberData(nameof(Worlds))]
    public void Plugins_name_only_parts_that_the_robot_has(string world)
    {
        var robot = Named(Load(world), "model", "robot");
        HashSet<string> Mentioned(params string[] keys) =>
            [.. robot.Elements("plugin").Descendants().Where(key => keys.Contains(key.Name.LocalName)).Select(key => key.Value)];

        Assert.Equal(robot.Elements("joint").Select(NameOf).ToHashSet(), Mentioned("jointName", "left_joint", "right_joint"));
        Assert.Subset(robot.Elements("link").Select(NameOf).ToHashSet(), Mentioned("linkName", "comLinkName"));
    }

    [Fact]
    public void The_drive_has_the_measures_of_its_wheels()
    {
        var rover = Load("rover");
        var (left, right) = (Named(rover, "link", "left_wheel"), Named(rover, "link", "right_wheel"));

        Assert.Equal(PlaceOf(left).Y - PlaceOf(right).Y, (double)rover.Descendants("wheel_separation").Single(), 1e-9);
        Assert.All([left, right], wheel => Assert.Equal(rover.Descendants("wheel_radius").Single().Value, wheel.Descendants("sphere").Single().Value));
    }

    // With the directions reversed it takes off and hovers perfectly, and spins out of control at the first move.
    [Fact]
    public void The_flight_controller_knows_each_motor_as_it_is()
    {
        var multicopter = Load("multicopter");
        static string Of(XElement element, string key) => element.Element(key)!.Value;

        var motors = multicopter.Descendants("motorNumber").OrderBy(number => (int)number).Select(number => number.Parent!).Select(motor =>
            (Of(motor, "jointName"), Of(motor, "motorConstant"), Of(motor, "momentConstant"), Of(motor, "turningDirection") == "ccw" ? "1" : "-1"));
        var rotors = multicopter.Descendants("rotor").Select(rotor =>
            (Of(rotor, "jointName"), Of(rotor, "forceConstant"), Of(rotor, "momentConstant"), Of(rotor, "direction")));

        Assert.Equal(4, rotors.Count());
        Assert.Equal(motors, rotors);
    }

    private static string PathOf(string file) => Repository.PathOf($"config/gazebo/{file}");

    private static XElement Load(string world) => XElement.Load(PathOf($"{world}.sdf"));

    private static string NameOf(XElement element) => element.Attribute("name")!.Value;

    private static XElement Named(XElement world, string kind, string name) => world.Descendants(kind).Single(element => NameOf(element) == name);

    private static LocalPlace PlaceOf(XElement element)
    {
        var pose = element.Element("pose")!.Value.Split(' ');
        return new LocalPlace(double.Parse(pose[0]), double.Parse(pose[1]));
    }

    /// <summary>The verdict as printed, because some errors leave the exit status at 0.</summary>
    private static async Task<string> Sdformat(string file)
    {
        try
        {
            using var check = Process.Start(new ProcessStartInfo("ign", ["sdf", "--check", file]) { RedirectStandardOutput = true })!;
            return (await check.StandardOutput.ReadToEndAsync(TestContext.Current.CancellationToken)).Trim();
        }
        catch (Win32Exception)
        {
            Assert.Skip("The `ign` command is missing; scripts/test installs it with sdformat.");
            throw;
        }
    }
}
