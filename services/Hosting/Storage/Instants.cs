using Google.Protobuf.WellKnownTypes;

namespace Timetabling.Hosting.Storage;

/// <summary>Tables hold instants as microseconds since 1970, which both databases compare alike.</summary>
internal static class Instants
{
    public static long Now(this TimeProvider time) => Micros(time.GetUtcNow() - DateTimeOffset.UnixEpoch);

    public static long Micros(TimeSpan span) => span.Ticks / TimeSpan.TicksPerMicrosecond;

    public static Timestamp ToTimestamp(long instant) =>
        Timestamp.FromDateTime(DateTime.UnixEpoch.AddTicks(instant * TimeSpan.TicksPerMicrosecond));
}
