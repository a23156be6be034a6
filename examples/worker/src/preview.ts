import { Component } from 'prewire';

@Component()
export class Preview {
  render(target: string): Response {
    const text = target.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
    const page = `<!doctype html><title>Preview</title><p>This link leads to <a href="${text}">${text}</a>`;
    return new Response(page, { headers: { 'content-type': 'text/html; charset=utf-8' } });
  }
}
