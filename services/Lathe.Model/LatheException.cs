namespace Lathe.Model;

/// <summary>A failure that Lathe can explain. The message is one line for people, and holds no secret.</summary>
public sealed class LatheException(Fault fault, string message, Exception? cause = null) : Exception(message, cause)
{
    public Fault Fault { get; } = fault;
}
