const CELL = 'padding:10px 0;border-top:1px solid #eaecf0;vertical-align:top';

function table(lines: string): string {
  return `<mj-table font-size="15px" line-height="21px" padding="8px 0">
    {{#each ${lines}}}<tr>
      <td style="${CELL};color:#475467;padding-right:16px;white-space:nowrap">{{label}}</td>
      <td style="${CELL};color:#101828;text-align:right;font-variant-numeric:tabular-nums;word-break:break-word;text-wrap:balance">{{value}}</td>
    </tr>{{/each}}
  </mj-table>`;
}

/** MJML with Handlebars slots. MJML runs once; Handlebars fills in each letter and escapes every value. */
export const LAYOUT = `<mjml lang="en">
  <mj-head>
    <mj-title>{{subject}}</mj-title>
    <mj-preview>{{heading}}</mj-preview>
    <mj-attributes>
      <mj-all font-family="-apple-system, 'Segoe UI', Helvetica, Arial, sans-serif" />
      <mj-text font-size="16px" line-height="24px" color="#344054" padding="0 0 12px" />
      <mj-class name="small" font-size="13px" line-height="19px" color="#5d6679" />
    </mj-attributes>
  </mj-head>
  <mj-body background-color="#f5f6f8" width="560px">
    <mj-section padding="28px 24px 4px">
      <mj-column>
        <mj-text font-size="17px" font-weight="600" color="#101828">
          {{#if org.logoUrl}}<img src="{{org.logoUrl}}" alt="" height="36" style="height:36px;max-width:180px;object-fit:contain;vertical-align:middle;margin-right:10px" />{{/if}}
          <span style="vertical-align:middle">{{org.name}}</span>
        </mj-text>
      </mj-column>
    </mj-section>
    <mj-section background-color="#ffffff" border-top="4px solid {{org.accentColor}}" padding="28px 24px 16px">
      <mj-column>
        <mj-text padding="0 0 16px"><h1 style="margin:0;font-size:22px;line-height:29px;color:#101828;text-wrap:balance">{{heading}}</h1></mj-text>
        <mj-raw>{{#each paragraphs}}</mj-raw>
        <mj-text><div style="white-space:pre-line;word-break:break-word">{{this}}</div></mj-text>
        <mj-raw>{{/each}}{{#if facts}}</mj-raw>
        ${table('facts')}
        <mj-raw>{{/if}}{{#if schedule}}</mj-raw>
        <mj-text padding="16px 0 0"><h2 style="margin:0;font-size:16px;color:#101828">{{scheduleTitle}}</h2></mj-text>
        ${table('schedule')}
        <mj-raw>{{/if}}{{#if action}}</mj-raw>
        <mj-button href="{{action.url}}" background-color="{{org.accentColor}}" font-size="16px" font-weight="600"
          border-radius="8px" inner-padding="13px 22px" align="left" padding="12px 0 16px">{{action.label}}</mj-button>
        <mj-raw>{{/if}}{{#each smallPrint}}</mj-raw>
        <mj-text mj-class="small" padding="4px 0 8px"><div style="white-space:pre-line">{{this}}</div></mj-text>
        <mj-raw>{{/each}}</mj-raw>
      </mj-column>
    </mj-section>
    <mj-section padding="16px 24px 28px">
      <mj-column>
        <mj-raw>{{#if portalLink}}</mj-raw>
        <mj-text font-size="15px" padding="0 0 2px"><a href="{{portalLink}}" style="color:#101828;font-weight:600">{{portalLabel}}</a></mj-text>
        <mj-text mj-class="small">{{portalNote}}</mj-text>
        <mj-raw>{{/if}}</mj-raw>
        <mj-text mj-class="small">{{footer}}</mj-text>
      </mj-column>
    </mj-section>
  </mj-body>
</mjml>`;
