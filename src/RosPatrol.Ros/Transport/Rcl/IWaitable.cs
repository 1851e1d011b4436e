namespace RosPatrol.Ros.Transport.Rcl;

/// <summary>An endpoint that receives. Only the thread of <see cref="RclWaitLoop"/> calls these members.</summary>
internal unsafe interface IWaitable
{
    bool IsOpen { get; }

    /// <summary>Returns the place in the wait set that will show whether the endpoint is ready.</summary>
    Block** AddTo(WaitSet* set);

    /// <summary>Takes and handles one message; false when there was none.</summary>
    bool TakeOne();

    void Release();
}
