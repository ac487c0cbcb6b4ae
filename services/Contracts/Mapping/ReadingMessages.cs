using Timetabling.Model;

namespace Timetabling.Contracts.Mapping;

internal static class ReadingMessages
{
    /// <summary>Release 1.0.0 stored only the words of its warnings, and none of those counts as serious.</summary>
    public static ImmutableArray<Warning> WarningsOf(params V1.Reading?[] readings) =>
        [
            .. readings
                .OfType<V1.Reading>()
                .SelectMany(reading =>
                    reading.WarningDetails.Count > 0
                        ? reading.WarningDetails.Select(own => new Warning(own.Message, own.Serious))
                        : reading.Warnings.Select(message => new Warning(message, IsSerious: false))
                ),
        ];
}
