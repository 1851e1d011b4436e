using RosPatrol.Executive.Vehicles;

namespace RosPatrol.Vehicles;

/// <summary>One kind of vehicle. <see cref="VehicleLoop"/> makes every call from one thread, and no call may block.</summary>
internal interface IVehicleDriver : IVehicle, IDisposable
{
    /// <summary>After <see cref="Close"/>, whether the vehicle has been left safe.</summary>
    bool IsClosed { get; }

    /// <summary>Reads what has arrived and sends what is due.</summary>
    VehicleReport Step();

    /// <summary>Begins to leave the vehicle safe. Steps go on until that is done.</summary>
    void Close();
}
