using System.Globalization;
using Timetabling.Formats.Files;
using Timetabling.Model;

namespace Timetabling.Formats.Benchmarks;

/// <summary>A cursor over a benchmark file's words, which white space or commas divide. It knows its line.</summary>
internal sealed class Words
{
    private readonly string path;
    private readonly string text;
    private int position;
    private int line = 1;
    private int lineOfLastWord = 1;

    public Words(string path)
    {
        this.path = path;
        text = InputFile.ReadText(path);
    }

    /// <summary>Whether no word is left. Skips blank lines.</summary>
    public bool AtEnd
    {
        get
        {
            while (AtLineEnd && position < text.Length)
            {
                position += text.AsSpan(position).StartsWith("\r\n") ? 2 : 1;
                line++;
            }

            return position == text.Length;
        }
    }

    /// <summary>Whether no word is left on this line.</summary>
    public bool AtLineEnd
    {
        get
        {
            while (position < text.Length && IsGap(text[position]) && !IsBreak(text[position]))
            {
                position++;
            }

            return position == text.Length || IsBreak(text[position]);
        }
    }

    /// <summary>The next word, on this line or a later one.</summary>
    public ReadOnlySpan<char> Next(string what)
    {
        if (AtEnd)
        {
            throw Error($"the file ends here, but {what} should follow. It may be cut short: copy it again.");
        }

        var start = position;
        while (position < text.Length && !IsGap(text[position]))
        {
            position++;
        }

        lineOfLastWord = line;
        return text.AsSpan(start, position - start);
    }

    /// <summary>The next word, which must be on this line.</summary>
    public ReadOnlySpan<char> OnLine(string what) =>
        AtLineEnd ? throw Error($"the line ends, but {what} should follow. Add it.") : Next(what);

    public bool NextStartsWith(char first) => !AtEnd && text[position] == first;

    /// <summary>The next number, on this line or a later one.</summary>
    public int NextNumber(string what, int least, int most) => Number(Next(what), what, least, most);

    /// <summary>The next number, which must be on this line.</summary>
    public int NumberOnLine(string what, int least, int most) => Number(OnLine(what), what, least, most);

    public int Number(ReadOnlySpan<char> word, string what, int least, int most)
    {
        if (
            !int.TryParse(word, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var value)
            || value < least
            || value > most
        )
        {
            var range = most == int.MaxValue ? $"of {least} or more" : $"from {least} to {most}";
            throw Error($"{Phrases.Quote(word)} cannot be {what}. Write a whole number {range}.");
        }

        return value;
    }

    public void Expect(string word)
    {
        if (Next(word) is var found && !found.SequenceEqual(word))
        {
            throw Error($"{Phrases.Quote(found)} is here, but {word} should be. Check the lines above, and their count.");
        }
    }

    /// <summary>What a word just read stands for.</summary>
    public T Known<T>(ReadOnlySpan<char> word, IReadOnlyDictionary<string, T> known, string noun) =>
        known.TryGetValue(word.ToString(), out var found)
            ? found
            : throw Error($"{Phrases.Quote(word)} is not a {noun} of this problem. Correct it, or remove the line.");

    public void EndLine()
    {
        if (!AtLineEnd)
        {
            throw Error($"{Phrases.Quote(Next("a word"))} is one value too many for this line. Remove it.");
        }
    }

    public void EndFile(string whatWasRead)
    {
        if (!AtEnd)
        {
            throw Error($"{Phrases.Quote(Next("a word"))} comes after {whatWasRead}. Check that this is the right file.");
        }
    }

    /// <summary>An error at the line of the word last read.</summary>
    public InputException Error(string message) => new($"{path}, line {lineOfLastWord}: {message}");

    private static bool IsBreak(char c) => c is '\n' or '\r';

    private static bool IsGap(char c) => c == ',' || c == '\uFEFF' || char.IsWhiteSpace(c);
}
