using Timetabling.Formats.Tables.Reading;
using Timetabling.Model;

namespace Timetabling.Formats;

/// <summary>Finds whom or what a user has asked for a part of a timetable about.</summary>
internal static class Selection
{
    public static int? Find(string? id, string noun, IEnumerable<string> known) =>
        id is null ? null : new IdIndex(noun, known).Find(id) ?? throw Unknown(id, noun, known);

    public static InputException Unknown(string id, string noun, IEnumerable<string> known) => new(
        $"There is no {noun} {Phrases.Quote(id)}. " + (known.Any() ? $"Choose from {Phrases.List(known, most: 8)}." : "The input has none."));
}
