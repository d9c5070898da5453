using System.Text.Json;
using Google.Protobuf.WellKnownTypes;
using Google.Rpc;
using Grpc.Core;
using Lathe.Model;

namespace Lathe.Hosting.Calls;

/// <summary>A fault as it crosses the wire: the status and <c>ErrorInfo</c> that errors.proto promises.</summary>
public static class RpcErrors
{
    private const string Domain = "lathe";

    private static readonly Dictionary<string, Fault> FaultsByReason = System.Enum.GetValues<Fault>().ToDictionary(ReasonOf);

    public static string ReasonOf(Fault fault) => JsonNamingPolicy.SnakeCaseUpper.ConvertName(fault.ToString());

    public static StatusCode StatusOf(Fault fault) => fault switch
    {
        Fault.InvalidRequest or Fault.QueryTooLong or Fault.TooManyWords or Fault.TooManyResults or Fault.NetworkTooLarge
            or Fault.InvalidPageToken => StatusCode.InvalidArgument,
        Fault.SourceNotFound => StatusCode.NotFound,
        Fault.IndexNotReady or Fault.IndexDamaged or Fault.StoreUnavailable or Fault.DatabaseUnavailable or Fault.SchemaChanged
            or Fault.NetworkerUnavailable or Fault.IssuerUnavailable => StatusCode.Unavailable,
        Fault.IndexFormatUnsupported or Fault.VersionExpired or Fault.InvalidConfiguration or Fault.NotRun =>
            StatusCode.FailedPrecondition,
        Fault.BuildInProgress => StatusCode.Aborted,
        Fault.TooManyRequests => StatusCode.ResourceExhausted,
        Fault.TimeLimit => StatusCode.DeadlineExceeded,
        Fault.Unauthenticated => StatusCode.Unauthenticated,
        Fault.PermissionDenied => StatusCode.PermissionDenied,
        _ => StatusCode.Internal,
    };

    public static Google.Rpc.Status ToStatus(LatheException error) => new()
    {
        Code = (int)StatusOf(error.Fault),
        Message = Shortened(error.Message),
        Details = { Any.Pack(new ErrorInfo { Domain = Domain, Reason = ReasonOf(error.Fault) }) },
    };

    public static RpcException ToRpcException(LatheException error) => ToStatus(error).ToRpcException();

    /// <summary>The fault that a Lathe service reported, or null if the call failed on the way.</summary>
    public static LatheException? FromRpcException(RpcException error) =>
        error.GetRpcStatus()?.GetDetail<ErrorInfo>() is { Domain: Domain } info
            ? new LatheException(FaultsByReason.GetValueOrDefault(info.Reason, Fault.Internal), error.Status.Detail, error)
            : null;

    // A message may quote the request, and travels twice in trailers, of which most clients take only 8 KB.
    private static string Shortened(string message)
    {
        const int Longest = 400;
        return message.Length <= Longest
            ? message
            : message[..(char.IsLowSurrogate(message[Longest]) ? Longest - 1 : Longest)] + "…";
    }
}
