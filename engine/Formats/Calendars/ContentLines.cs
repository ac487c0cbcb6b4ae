using System.Globalization;
using System.Text;

namespace Timetabling.Formats.Calendars;

/// <summary>The lines of an iCalendar file, escaped and folded as RFC 5545 has them in sections 3.1 and 3.3.11.</summary>
internal sealed class ContentLines
{
    private const int BytesInALine = 75;

    private readonly StringBuilder text = new();

    public static string Time(DateTime time) => time.ToString("yyyyMMdd'T'HHmmss", CultureInfo.InvariantCulture);

    /// <summary>A long line is folded between characters, never within one.</summary>
    public void Add(string name, string value)
    {
        var bytes = 0;
        foreach (var character in $"{name}:{value}".EnumerateRunes())
        {
            if (bytes + character.Utf8SequenceLength > BytesInALine)
            {
                text.Append("\r\n ");
                bytes = 1;
            }

            text.Append(character.ToString());
            bytes += character.Utf8SequenceLength;
        }

        text.Append("\r\n");
    }

    /// <summary>Adds a user's words, unless there are none.</summary>
    public void AddText(string name, string words)
    {
        if (words != "")
        {
            Add(name, string.Concat(words.Select(Escaped)));
        }
    }

    public byte[] ToBytes() => Encoding.UTF8.GetBytes(text.ToString());

    private static string Escaped(char character) =>
        character is '\\' or ';' or ',' ? $"\\{character}"
        : char.IsControl(character) ? " "
        : $"{character}";
}
