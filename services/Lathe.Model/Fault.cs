namespace Lathe.Model;

/// <summary>Why something failed. Names and numbers are those of <c>lathe.v1.ErrorReason</c>, which documents them.</summary>
public enum Fault
{
    InvalidRequest = 1,
    QueryTooLong,
    TooManyWords,
    TooManyResults,
    NetworkTooLarge,
    InvalidPageToken,
    SourceNotFound,
    IndexNotReady,
    IndexDamaged,
    IndexFormatUnsupported,
    VersionExpired,
    StoreUnavailable,
    DatabaseUnavailable,
    SchemaChanged,
    NetworkerUnavailable,
    BuildInProgress,
    TooManyRequests,
    TimeLimit,
    Unauthenticated,
    PermissionDenied,
    InvalidConfiguration,
    Internal,
    IssuerUnavailable,
    NotRun,
}
