using Timetabling.Model;

namespace Timetabling.Contracts.Mapping;

/// <summary>Takes the warnings back out of the stored record of how an input was read.</summary>
internal static class ReadingMessages
{
    /// <summary>Release 1.0.0 stored only the words of its warnings, and none of those counts as serious.</summary>
    public static ImmutableArray<Warning> WarningsOf(params V1.Reading?[] readings) =>
        [
            .. readings
                .OfType<V1.Reading>()
                .SelectMany(reading =>
                    reading.WarningDetails.Count > 0
                        ? reading.WarningDetails.Select(warning => new Warning(warning.Message, warning.Serious))
                        : reading.Warnings.Select(message => new Warning(message, IsSerious: false))
                ),
        ];
}
