using System.Runtime.InteropServices;

namespace RosPatrol.Ros.Transport.Rcl;

/// <summary>A publisher, subscription, client or service. Its handle is used only under <see cref="Gate"/> while it is open.</summary>
internal abstract unsafe class RclEndpoint : IDisposable
{
    private readonly Finalizer _finalize;

    protected RclEndpoint(RclNode node, string name, nint typeSupport, Block options, Qos qos, Initializer initialize, Finalizer finalize)
    {
        Node = node;
        Name = name;
        _finalize = finalize;
        RclLayout.SetQos(&options, qos);
        lock (RclNode.Gate)
        {
            var result = initialize(Handle, node.Handle, typeSupport, name, &options);
            if (result != RclApi.Ok)
            {
                NativeMemory.Free(Handle);
            }

            RclApi.Check(result, $"use {name}");
        }
    }

    protected delegate int Initializer(Block* endpoint, Block* node, nint typeSupport, string name, Block* options);

    protected delegate int Finalizer(Block* endpoint, Block* node);

    /// <summary>Raised once. Whoever handles it calls <see cref="Release"/> when no wait set holds the handle any more.</summary>
    public event Action? Closed;

    public bool IsOpen { get; private set; } = true;

    protected Lock Gate { get; } = new();

    protected RclNode Node { get; }

    protected string Name { get; }

    protected Block* Handle { get; } = Block.Allocate();

    public void Dispose()
    {
        lock (Gate)
        {
            if (IsOpen)
            {
                IsOpen = false;
                Closed?.Invoke();
            }
        }
    }

    public void Release()
    {
        lock (RclNode.Gate)
        {
            RclApi.Succeeded(_finalize(Handle, Node.Handle));
            NativeMemory.Free(Handle);
        }
    }
}
