using System.Text;

namespace Timetabling.Cli.Output;

/// <summary>Drops what cannot be written, so that a note to a closed terminal does not end the run before it saves.</summary>
internal sealed class ExpendableWriter(TextWriter inner) : TextWriter
{
    public override Encoding Encoding => inner.Encoding;

    public override void Write(char value) => Write(value.ToString());

    public override void WriteLine(string? value) => Write(value + NewLine);

    public override void Write(string? value)
    {
        try
        {
            inner.Write(value);
        }
        catch (IOException)
        {
            // There is nowhere left to report it.
        }
    }
}
